// Private to this folder: a TIFF file in memory, open in libtiff, with libtiff's complaints kept as text.
#pragma once

#include <tiffio.h>

#include <cstdarg>
#include <string>
#include <utility>

#include "codecs/base/bytes.hpp"

namespace platen::codecs {

class TiffInput {
public:
    /// Reads the header only. The caller keeps `bytes` alive.
    explicit TiffInput(ByteView bytes);
    ~TiffInput();
    TiffInput(const TiffInput&) = delete;
    TiffInput& operator=(const TiffInput&) = delete;

    /// Null if the header is damaged.
    [[nodiscard]] TIFF* handle() const { return tiff_; }
    [[nodiscard]] ByteView bytes() const { return bytes_; }

    /// A tag of one value, which must be of libtiff's type for it.
    template <typename Value>
    [[nodiscard]] Value tag(std::uint32_t id, Value absent) const {
        TIFFGetField(tiff_, id, &absent);
        return absent;
    }

    /// The first error, or warning of damaged data, since the last call.
    std::string take_complaint() { return std::exchange(complaint_, {}); }

private:
    static int on_error(TIFF* tiff, void* self, const char* module, const char* format, va_list arguments);
    static int on_warning(TIFF* tiff, void* self, const char* module, const char* format, va_list arguments);
    static tmsize_t read(thandle_t self, void* to, tmsize_t count);
    static toff_t seek(thandle_t self, toff_t offset, int whence);

    ByteView bytes_;
    std::uint64_t position_ = 0;
    std::string complaint_;
    TIFF* tiff_ = nullptr;
};

}  // namespace platen::codecs
