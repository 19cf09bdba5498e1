// A file without a name in TMPDIR, for what would otherwise make memory grow with the job.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

/// Each function throws Error (unwritable).
class SpoolFile {
public:
    /// `purpose` is for that error: "sorting".
    explicit SpoolFile(std::string purpose);
    ~SpoolFile();
    SpoolFile(const SpoolFile&) = delete;
    SpoolFile& operator=(const SpoolFile&) = delete;

    void append(ByteView bytes);
    void read(std::uint64_t at, std::span<std::uint8_t> out) const;
    [[nodiscard]] std::uint64_t size() const { return size_; }

private:
    [[noreturn]] void fail() const;

    std::string purpose_;
    std::string folder_;
    int descriptor_ = -1;
    std::uint64_t size_ = 0;
};

}  // namespace platen::codecs
