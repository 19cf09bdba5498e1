// Image segments laid out from the IOCA Reference, without the code under test.
#pragma once

#include <set>
#include <string>

#include "ioca/read/reader.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test::segments {

using Codes = std::set<std::string>;

/// `value` in `bytes` bytes of hexadecimal.
inline std::string digits(std::uint64_t value, int bytes) {
    std::string text = " ";
    for (int i = 2 * bytes - 1; i >= 0; --i) text += "0123456789ABCDEF"[value >> 4 * i & 15];
    return text + " ";
}

/// A descriptor at 240 pels an inch; function set 0 is none.
inline std::string space(int width, int height, int function_set = 0) {
    return "00 0960 0960" + digits(width, 2) + digits(height, 2) +
           (function_set != 0 ? "F702 01" + digits(function_set, 1) : "");
}
inline std::string segment(const std::string& content) {
    return "7000 9101FF " + content + " 9300 7100";
}
inline std::string image_size(int width, int height) {
    return " 9409 00 0960 0960" + digits(width, 2) + digits(height, 2);
}
inline std::string image_data(const std::string& data) {
    return " FE92" + digits(hex(data).size(), 2) + data + " ";
}
inline std::string band_data(int band, const std::string& data) {
    return " FE9C" + digits(3 + hex(data).size(), 2) + digits(band, 1) + "0000 " + data + " ";
}
inline std::string tile(int x, int y, int width, int height, const std::string& rest, int relres = 0) {
    return " 8C00 B508" + digits(x, 4) + digits(y, 4) + (relres != 0 ? "B609" : "B608") + digits(width, 4) +
           digits(height, 4) + (relres != 0 ? digits(relres, 1) : "") + rest + " 8D00 ";
}
inline std::string mask(int width, int height, const std::string& data) {
    return " 8E00" + image_size(width, height) + image_data(data) + "8F00 ";
}
inline const std::string empty_toc = " FEBB 0002 0000 ";

inline ioca::Image read_hex(const std::string& descriptor, const std::string& bytes,
                            const ioca::ReadOptions& options = {}) {
    return ioca::read_image(hex(descriptor), hex(bytes), options);
}
inline Codes codes_of(const ioca::Image& image) {
    Codes codes;
    for (const ioca::Fault& fault : image.faults) codes.emplace(fault.code);
    return codes;
}
inline bool loses_nothing(const ioca::Image& image) {
    for (const ioca::Fault& fault : image.faults) {
        if (fault.harm == ioca::Harm::lost || fault.harm == ioca::Harm::undecoded) return false;
    }
    return true;
}
inline codecs::Bitmap bitmap_of(const ioca::Image& image) {
    return std::get<codecs::Bitmap>(ioca::flatten(image).picture.pels);
}
inline codecs::Bytes samples_of(const ioca::Image& image) {
    const auto pixmap = std::get<codecs::Pixmap>(ioca::flatten(image).picture.pels);
    return {pixmap.samples().begin(), pixmap.samples().end()};
}

}  // namespace platen::test::segments
