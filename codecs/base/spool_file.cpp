#include "codecs/base/spool_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "codecs/base/error.hpp"

namespace platen::codecs {

SpoolFile::SpoolFile(std::string purpose) : purpose_(std::move(purpose)) {
    const char* folder = std::getenv("TMPDIR");
    folder_ = folder != nullptr && *folder != 0 ? folder : "/tmp";
    std::string name = folder_ + "/platen-spool-XXXXXX";
    descriptor_ = mkstemp(name.data());
    if (descriptor_ < 0) fail();
    unlink(name.c_str());
}

SpoolFile::~SpoolFile() {
    close(descriptor_);
}

void SpoolFile::append(ByteView bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor_, bytes.data(), bytes.size());
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) fail();
        bytes = bytes.subspan(count);
        size_ += count;
    }
}

void SpoolFile::read(std::uint64_t at, std::span<std::uint8_t> out) const {
    while (!out.empty()) {
        const ssize_t count = pread(descriptor_, out.data(), out.size(), static_cast<off_t>(at));
        if (count < 0 && errno == EINTR) continue;
        if (count <= 0) fail();
        out = out.subspan(count);
        at += count;
    }
}

void SpoolFile::fail() const {
    throw Error(ErrorKind::unwritable,
                "cannot keep the file for " + purpose_ + ": " + std::generic_category().message(errno) +
                    "; TMPDIR chooses another folder",
                {.file = folder_});
}

}  // namespace platen::codecs
