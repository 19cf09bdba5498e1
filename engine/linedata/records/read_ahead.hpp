// A source whose bytes can be looked at before they are read. What has been read is let go of at once.
#pragma once

#include <vector>

#include "codecs/base/files.hpp"

namespace platen::engine::linedata {

class ReadAhead final : public codecs::Source {
public:
    explicit ReadAhead(codecs::Source& source) : source_(source) {}

    /// So many bytes from `offset`; fewer only at the end of the file. Valid until the next call, and only
    /// before any read.
    [[nodiscard]] codecs::ByteView at(std::uint64_t offset, std::size_t bytes);
    [[nodiscard]] codecs::ByteView head(std::size_t bytes) { return at(0, bytes); }
    [[nodiscard]] std::size_t read(std::span<std::uint8_t> buffer) override;

    /// Reads the file from its start, and leaves it to be read again.
    class Preview final : public codecs::Source {
    public:
        explicit Preview(ReadAhead& input) : input_(input) {}
        [[nodiscard]] std::size_t read(std::span<std::uint8_t> buffer) override;

    private:
        ReadAhead& input_;
        std::uint64_t position_ = 0;
    };

private:
    void hold(std::uint64_t end);
    std::size_t copy(std::uint64_t offset, std::span<std::uint8_t> buffer) const;

    codecs::Source& source_;
    std::vector<codecs::Bytes> blocks_;  // of one size, but for the file's last
    std::uint64_t held_ = 0;
    std::uint64_t given_ = 0;
    codecs::Bytes joined_;
    bool ended_ = false;
};

}  // namespace platen::engine::linedata
