// The body and cross-reference of a PDF file (ISO 32000-1, 7.5). Objects are written as they come, in any
// order; only their offsets are kept.
#pragma once

#include <cstdint>
#include <deque>
#include <string_view>

#include "codecs/base/files.hpp"

namespace platen::render::pdf {

using ObjectNumber = std::uint32_t;

class ObjectFile {
public:
    /// Writes the header.
    explicit ObjectFile(codecs::Sink& sink);

    /// The first of `count` new numbers, each of which must be written before `finish`.
    [[nodiscard]] ObjectNumber reserve(std::size_t count = 1);
    /// `entries` are those of a dictionary, without its brackets.
    void write(ObjectNumber number, std::string_view entries);
    [[nodiscard]] ObjectNumber add(std::string_view entries);
    [[nodiscard]] ObjectNumber add_stream(std::string_view entries, codecs::ByteView data);
    /// Compresses `data` first.
    [[nodiscard]] ObjectNumber add_flated(std::string_view entries, codecs::ByteView data);

    void finish(ObjectNumber catalog, ObjectNumber information);

private:
    void put(codecs::ByteView bytes);
    void write_stream(ObjectNumber number, std::string_view entries, codecs::ByteView data);

    codecs::Sink& sink_;
    std::uint64_t size_ = 0;
    std::deque<std::uint64_t> offsets_{0};  // by number; object 0 is never used
};

}  // namespace platen::render::pdf
