#include "engine/tasks/picture/picture_input.hpp"

#include <fmt/format.h>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/objects/image/afp_pictures.hpp"

namespace platen::engine {

using codecs::Error;
using codecs::ErrorKind;

PictureInput::PictureInput(std::string path, const PictureInputOptions& options, Tell tell)
    : path_(std::move(path)),
      tell_(std::move(tell)),
      bytes_(codecs::read_file(path_, options.limits.resource_bytes)) {
    try {
        if (bytes_.empty()) throw Error(ErrorKind::unreadable, "the file is empty");
        if (options.stream) {
            read_stream(*options.stream, options);
        } else if (codecs::sniff_picture(bytes_)) {
            reader_ = codecs::read_pictures(bytes_, options.limits);
        } else if (const auto stream = codecs::bare_stream_of(codecs::extension_of(path_))) {
            read_stream(*stream, options);
        } else {
            read_afp(options);
        }
    } catch (const Error& error) {
        throw Error(error.kind(), error.what(), {path_, error.place().object, error.place().offset});
    }
}

void PictureInput::read_stream(codecs::BareStream stream, const PictureInputOptions& options) {
    const bool lacks_size = (stream == codecs::BareStream::g4 && options.size.width == 0) ||
                            (stream == codecs::BareStream::abic && options.size.height == 0);
    if (lacks_size) throw Error(ErrorKind::usage, "this stream does not state its size; give --size WxH");
    codecs::DecodedBitmap decoded =
        decode_bare_stream(bytes_, stream, options.size, options.coders, options.limits);
    if (decoded.fault) {
        tell_(Severity::error, fmt::format("{}: {}", path_, decoded.fault->describe()));
    } else if (decoded.end == codecs::StreamEnd::more_data) {
        tell_(Severity::warning, fmt::format("{}: the data goes on after row {}", path_, decoded.rows));
    }
    decoded_.push_back({{std::move(decoded.bitmap)}});
}

void PictureInput::read_afp(const PictureInputOptions& options) {
    Findings findings(Strictness::lenient, options.limits.findings);
    std::vector<AfpPicture> pictures;
    try {
        pictures = afp_pictures(bytes_, options.limits, findings);
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::unreadable) throw;
        if (options.fallback) return read_stream(*options.fallback, options);
        throw Error(ErrorKind::unreadable,
                    fmt::format("this is no PNG, TIFF, JPEG or PNM file, and as AFP: {}. For a "
                                "bare stream, give --input-format",
                                error.what()));
    }
    for (const Finding& finding : findings.all()) {
        tell_(finding.severity,
              fmt::format("{}: offset {}: {} [{}]", path_, finding.offset, finding.message, finding.code));
    }
    if (pictures.empty()) {
        throw Error(ErrorKind::unreadable,
                    "the file holds no IOCA image; 'platen convert' draws whole pages");
    }
    for (AfpPicture& found : pictures) decoded_.push_back({std::move(found.picture), found.ink});
}

std::optional<InkedPicture> PictureInput::next() {
    std::optional<InkedPicture> page;
    if (!decoded_.empty()) {
        page = std::move(decoded_.front());
        decoded_.pop_front();
    } else if (auto read = reader_ ? reader_->next() : std::nullopt) {
        if (!read->fault.empty())
            tell_(Severity::error, fmt::format("{}: page {}: {}", path_, pages_ + 1, read->fault));
        page = {std::move(read->picture)};
    }
    if (page) ++pages_;
    return page;
}

}  // namespace platen::engine
