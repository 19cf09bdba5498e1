// The pictures in a file of any kind that `platen image` reads, one at a time.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "codecs/formats/picture_file.hpp"
#include "codecs/streams/bare_stream.hpp"
#include "engine/objects/image/image_object.hpp"
#include "engine/report/finding.hpp"

namespace platen::engine {

/// Takes what the user should be told. An error means that the input is damaged.
using Tell = std::function<void(Severity, const std::string&)>;

/// Picture files and AFP are known by their content. A bare stream has to be named.
struct PictureInputOptions {
    std::optional<codecs::BareStream> stream;    ///< whatever the content and the extension
    std::optional<codecs::BareStream> fallback;  ///< where neither of those tells
    codecs::StreamSize size;
    codecs::CoderOptions coders;
    codecs::Limits limits;
};

class PictureInput {
public:
    /// "-" is standard input. Throws Error (unreadable) for a file of no known kind, or with no picture.
    PictureInput(std::string path, const PictureInputOptions& options, Tell tell);
    PictureInput(const PictureInput&) = delete;
    PictureInput& operator=(const PictureInput&) = delete;

    /// The next page, or nothing after the last. It is empty if none of it could be read.
    [[nodiscard]] std::optional<InkedPicture> next();
    /// How many pages next() has given.
    [[nodiscard]] std::uint64_t pages() const { return pages_; }

private:
    void read_stream(codecs::BareStream stream, const PictureInputOptions& options);
    void read_afp(const PictureInputOptions& options);

    std::string path_;
    Tell tell_;
    codecs::Bytes bytes_;
    std::unique_ptr<codecs::PictureReader> reader_;
    std::deque<InkedPicture> decoded_;  // where there is no reader
    std::uint64_t pages_ = 0;
};

}  // namespace platen::engine
