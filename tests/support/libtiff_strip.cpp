#include "tests/support/libtiff_strip.hpp"

#include <tiffio.h>

#include <algorithm>
#include <cstdio>
#include <stdexcept>

namespace platen::test {
namespace {

/// A TIFF file in a buffer.
class MemoryTiff {
public:
    MemoryTiff(codecs::Bytes& bytes, const char* mode)
        : bytes_(bytes),
          tiff_(TIFFClientOpen("memory", mode, this, read, write, seek, close, size, nullptr, nullptr)) {
        if (tiff_ == nullptr) throw std::runtime_error("libtiff cannot open the buffer");
    }
    ~MemoryTiff() { TIFFClose(tiff_); }
    MemoryTiff(const MemoryTiff&) = delete;
    MemoryTiff& operator=(const MemoryTiff&) = delete;

    TIFF* get() { return tiff_; }

private:
    static MemoryTiff& of(thandle_t handle) { return *static_cast<MemoryTiff*>(handle); }

    static tmsize_t read(thandle_t handle, void* buffer, tmsize_t count) {
        const codecs::ByteView rest = codecs::tail(of(handle).bytes_, of(handle).at_);
        count = std::min(count, std::ssize(rest));
        std::copy_n(rest.begin(), count, static_cast<std::uint8_t*>(buffer));
        of(handle).at_ += count;
        return count;
    }
    static tmsize_t write(thandle_t handle, void* buffer, tmsize_t count) {
        MemoryTiff& file = of(handle);
        file.bytes_.resize(std::max<std::size_t>(file.bytes_.size(), file.at_ + count));
        std::copy_n(static_cast<std::uint8_t*>(buffer), count, file.bytes_.data() + file.at_);
        file.at_ += count;
        return count;
    }
    static toff_t seek(thandle_t handle, toff_t offset, int whence) {
        MemoryTiff& file = of(handle);
        return file.at_ = offset + (whence == SEEK_SET   ? 0
                                    : whence == SEEK_CUR ? file.at_
                                                         : file.bytes_.size());
    }
    static int close(thandle_t /*handle*/) { return 0; }
    static toff_t size(thandle_t handle) { return of(handle).bytes_.size(); }

    codecs::Bytes& bytes_;
    toff_t at_ = 0;
    TIFF* tiff_;
};

}  // namespace

codecs::Bytes libtiff_file(codecs::ByteView rows, const StripFormat& format) {
    codecs::Bytes file;
    {
        MemoryTiff tiff(file, "w");
        TIFFSetField(tiff.get(), TIFFTAG_IMAGEWIDTH, format.width);
        TIFFSetField(tiff.get(), TIFFTAG_IMAGELENGTH, format.height);
        TIFFSetField(tiff.get(), TIFFTAG_ROWSPERSTRIP, format.height);
        TIFFSetField(tiff.get(), TIFFTAG_BITSPERSAMPLE, format.bits_per_sample);
        TIFFSetField(tiff.get(), TIFFTAG_SAMPLESPERPIXEL, format.components);
        TIFFSetField(tiff.get(), TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
        TIFFSetField(tiff.get(), TIFFTAG_PHOTOMETRIC,
                     format.components == 3 ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISWHITE);
        TIFFSetField(tiff.get(), TIFFTAG_YRESOLUTION, 196.0);  // libtiff takes k from it
        TIFFSetField(tiff.get(), TIFFTAG_COMPRESSION, format.compression);
        if (format.t4_options != 0) TIFFSetField(tiff.get(), TIFFTAG_GROUP3OPTIONS, format.t4_options);
        if (format.predictor != 1) TIFFSetField(tiff.get(), TIFFTAG_PREDICTOR, format.predictor);
        // libtiff changes the caller's rows only to swap their bytes, which samples of 8 bits do not need.
        if (TIFFWriteEncodedStrip(tiff.get(), 0, const_cast<std::uint8_t*>(rows.data()), std::ssize(rows)) <
            0) {
            throw std::runtime_error("libtiff cannot encode the strip");
        }
    }
    return file;
}

codecs::Bytes libtiff_encode(codecs::ByteView rows, const StripFormat& format) {
    codecs::Bytes file = libtiff_file(rows, format);
    MemoryTiff tiff(file, "r");
    const codecs::ByteView strip =
        codecs::slice(file, TIFFGetStrileOffset(tiff.get(), 0), TIFFGetStrileByteCount(tiff.get(), 0));
    return {strip.begin(), strip.end()};
}

codecs::Bytes libtiff_decode(codecs::Bytes& file) {
    MemoryTiff tiff(file, "r");
    codecs::Bytes rows(TIFFStripSize(tiff.get()));
    if (TIFFReadEncodedStrip(tiff.get(), 0, rows.data(), std::ssize(rows)) < 0) {
        throw std::runtime_error("libtiff cannot decode the strip");
    }
    return rows;
}

}  // namespace platen::test
