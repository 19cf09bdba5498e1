// A source whose first bytes can be looked at before they are read.
#pragma once

#include "codecs/base/files.hpp"

namespace platen::engine::linedata {

class ReadAhead final : public codecs::Source {
public:
    explicit ReadAhead(codecs::Source& source) : source_(source) {}

    /// At least the first `bytes`, or else the whole file. Valid until the next call, and only before any
    /// read.
    [[nodiscard]] codecs::ByteView head(std::size_t bytes);
    /// Whether head() has given the whole file.
    [[nodiscard]] bool ended() const { return ended_; }
    [[nodiscard]] std::size_t read(std::span<std::uint8_t> buffer) override;

private:
    codecs::Source& source_;
    codecs::Bytes head_;
    std::size_t given_ = 0;
    bool ended_ = false;
};

}  // namespace platen::engine::linedata
