#include "tests/support/bitmaps.hpp"

#include <map>
#include <random>
#include <sstream>
#include <stdexcept>

#include "codecs/base/files.hpp"
#include "tests/support/process.hpp"

namespace platen::test {
namespace {

codecs::Bitmap parse_pbm(const std::string& file) {
    std::istringstream header(file.substr(0, 64));
    std::string magic;
    int width = 0;
    int height = 0;
    if (!(header >> magic >> width >> height) || magic != "P4") throw std::runtime_error("not a raw PBM");
    const std::size_t start = static_cast<std::size_t>(header.tellg()) + 1;
    return codecs::Bitmap::from_packed(width, height, codecs::as_bytes(file).subspan(start), (width + 7) / 8);
}

}  // namespace

codecs::Bytes hex(std::string_view digits) {
    codecs::Bytes bytes;
    std::string pair;
    for (const char digit : digits) {
        if (digit == ' ' || digit == '\n') continue;
        pair += digit;
        if (pair.size() < 2) continue;
        bytes.push_back(static_cast<std::uint8_t>(std::stoi(pair, nullptr, 16)));
        pair.clear();
    }
    if (!pair.empty()) throw std::invalid_argument("an odd number of hexadecimal digits");
    return bytes;
}

codecs::Bytes join(const std::vector<codecs::Bytes>& parts) {
    codecs::Bytes bytes;
    for (const codecs::Bytes& part : parts) codecs::append(bytes, part);
    return bytes;
}

codecs::Bitmap art(const std::vector<std::string>& rows) {
    codecs::Bitmap bitmap(static_cast<int>(rows.at(0).size()), static_cast<int>(rows.size()));
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) bitmap.set(x, y, rows[y].at(x) == '#');
    }
    return bitmap;
}

codecs::Bitmap random_bitmap(int width, int height, unsigned seed, double black_share) {
    std::mt19937 chance(seed);
    codecs::Bitmap bitmap(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x)
            bitmap.set(x, y, static_cast<double>(chance()) < black_share * 0x1p32);
    }
    return bitmap;
}

codecs::Bitmap load_pbm(const std::string& path) {
    return parse_pbm(std::string(codecs::as_text(codecs::read_file(path))));
}

const codecs::Bitmap& ccitt_page(int number) {
    static std::map<int, codecs::Bitmap> pages;
    if (!pages.contains(number)) {
        pages[number] = parse_pbm(
            run({"jbgtopbm", "/usr/share/jbigkit-testdata/ccitt" + std::to_string(number) + ".jbg"}).out);
    }
    return pages[number];
}

}  // namespace platen::test

void platen::codecs::PrintTo(const Bitmap& bitmap, std::ostream* out) {
    *out << bitmap.width() << " x " << bitmap.height() << ", " << bitmap.count_black() << " black";
    if (bitmap.width() > 140 || bitmap.height() > 60) return;
    for (int y = 0; y < bitmap.height(); ++y) {
        *out << '\n';
        for (int x = 0; x < bitmap.width(); ++x) *out << (bitmap.get(x, y) ? '#' : '.');
    }
}
