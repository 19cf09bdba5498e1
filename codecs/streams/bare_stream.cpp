#include "codecs/streams/bare_stream.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <initializer_list>

#include "codecs/base/error.hpp"
#include "codecs/runs/run_vectors.hpp"

namespace platen::codecs {
namespace {

std::optional<FaxCoding> fax_coding_of(BareStream stream) {
    switch (stream) {
        case BareStream::mh: return FaxCoding::mh;
        case BareStream::mr: return FaxCoding::mr;
        case BareStream::g4: return FaxCoding::g4;
        case BareStream::ibm_mmr: return FaxCoding::ibm_mmr;
        default: return std::nullopt;
    }
}

/// One "name=value" among the coder options.
class CoderSetting {
public:
    explicit CoderSetting(std::string_view text)
        : text_(text), equals_(std::min(text.find('='), text.size())) {}

    [[nodiscard]] std::string_view name() const { return text_.substr(0, equals_); }
    [[nodiscard]] std::string_view value() const { return text_.substr(std::min(equals_ + 1, text_.size())); }

    [[nodiscard]] int number(int least, int most) const {
        int parsed = 0;
        const char* const end = text_.data() + text_.size();
        const auto result = std::from_chars(value().data(), end, parsed);
        if (result.ec != std::errc{} || result.ptr != end || parsed < least || parsed > most) refuse();
        return parsed;
    }

    template <typename T>
    [[nodiscard]] T choice(std::initializer_list<std::pair<std::string_view, T>> choices) const {
        for (const auto& [word, meaning] : choices) {
            if (word == value()) return meaning;
        }
        refuse();
    }

    [[noreturn]] void refuse() const {
        throw Error(ErrorKind::usage,
                    fmt::format("'{}' is no coder setting; the forms are {}", text_, coder_option_forms));
    }

private:
    std::string_view text_;
    std::size_t equals_;
};

void apply(const CoderSetting& setting, CoderOptions& options) {
    constexpr int longest_k = 1 << 24;
    if (setting.name() == "k") {
        options.ordering.k = setting.value() == "infinite" ? 0 : setting.number(1, longest_k);
        options.fax.k = options.ordering.k == 0 ? longest_k : options.ordering.k;
    } else if (setting.name() == "direction") {
        using enum OrderingDirection;
        options.ordering.direction = setting.choice<OrderingDirection>(
            {{"forward", forward}, {"reverse", reverse}, {"adaptive", adaptive}});
    } else if (setting.name() == "first-run") {
        options.ordering.drop_in_one_dimensional_rows =
            setting.choice<bool>({{"drop", true}, {"keep", false}});
    } else if (setting.name() == "line-ms") {
        constexpr int bits_a_second = 4800;
        options.ordering.least_row_bits = (setting.number(0, 1000) * bits_a_second + 999) / 1000;
    } else if (setting.name() == "edge") {
        options.abic_edge = setting.choice<AbicEdge>({{"wrap", AbicEdge::wrap}, {"zero", AbicEdge::zero}});
    } else if (setting.name() == "mode") {
        options.dacom_mode = setting.choice<DacomMode>({{"detail", DacomMode::detail},
                                                        {"quality", DacomMode::quality},
                                                        {"express", DacomMode::express}});
    } else {
        setting.refuse();
    }
}

DecodedBitmap decode_sized_dacom(ByteView data, StreamSize size, const Limits& limits) {
    DecodedBitmap decoded = decode_dacom(data, limits);
    const int width = size.width != 0 ? size.width : dacom_width;
    const int height = size.height != 0 ? size.height : decoded.bitmap.height();
    check_image_size(width, height, limits);
    decoded.bitmap = with_size(decoded.bitmap, width, height);
    if (decoded.rows < height && !decoded.fault) {
        decoded.fault = {decoded.rows, 8 * data.size(),
                         fmt::format("the data ends after {} of {} rows", decoded.rows, height)};
    }
    decoded.rows = std::min(decoded.rows, height);
    return decoded;
}

}  // namespace

std::optional<BareStream> bare_stream_of(std::string_view extension) {
    const auto* const found = std::ranges::find(bare_streams, extension, &BareStreamName::extension);
    return found != bare_streams.end() ? std::optional(found->stream) : std::nullopt;
}

CoderOptions parse_coder_options(std::string_view settings) {
    CoderOptions options;
    while (!settings.empty()) {
        const std::string_view first = settings.substr(0, settings.find(','));
        apply(CoderSetting(first), options);
        settings.remove_prefix(std::min(first.size() + 1, settings.size()));
    }
    return options;
}

Bytes encode_bare_stream(const Bitmap& bitmap, BareStream stream, const CoderOptions& options) {
    if (const auto coding = fax_coding_of(stream)) return encode_fax(bitmap, *coding, options.fax);
    switch (stream) {
        case BareStream::ordering: return encode_ordering(bitmap, options.ordering);
        case BareStream::abic: return encode_abic(bitmap, options.abic_edge);
        case BareStream::dacom: return encode_dacom(bitmap, options.dacom_mode);
        default: return encode_run_vectors(bitmap);
    }
}

DecodedBitmap decode_bare_stream(ByteView data, BareStream stream, StreamSize size,
                                 const CoderOptions& options, const Limits& limits) {
    if ((stream == BareStream::g4 && size.width == 0) || (stream == BareStream::abic && size.height == 0)) {
        throw Error(ErrorKind::usage, "this stream does not state its size; give it with --size WxH");
    }
    if (const auto coding = fax_coding_of(stream))
        return decode_fax(data, *coding, size.width, size.height, limits);
    switch (stream) {
        case BareStream::ordering:
            return decode_ordering(data, size.width != 0 ? size.width : ordering_page_width, size.height,
                                   options.ordering, limits);
        case BareStream::abic: return decode_abic(data, size.width, size.height, options.abic_edge, limits);
        case BareStream::dacom: return decode_sized_dacom(data, size, limits);
        default: return decode_run_vectors(data, size.width, size.height, limits);
    }
}

}  // namespace platen::codecs
