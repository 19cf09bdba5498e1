#include "codecs/formats/tiff_directory.hpp"

#include <tiff.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace platen::codecs {
namespace {

/// The sizes of a directory's parts.
struct TiffForm {
    std::size_t count;
    std::size_t offset;
    std::size_t entry;
};

constexpr TiffForm tiff_form(bool big) {
    return big ? TiffForm{8, 8, 20} : TiffForm{2, 4, 12};
}

std::size_t value_bytes(TiffEntry::Type type) {
    return type == TiffEntry::Type::u16 ? 2 : type == TiffEntry::Type::u32 ? 4 : 8;
}

std::size_t value_bytes(const TiffEntry& entry) {
    return entry.values.size() * value_bytes(entry.type);
}

void put_little(Bytes& out, std::uint64_t value, std::size_t count) {
    for (; count > 0; --count, value >>= 8) out.push_back(static_cast<std::uint8_t>(value));
}

std::uint64_t little_at(ByteView bytes, std::size_t at, std::size_t count) {
    std::uint64_t value = 0;
    while (count-- > 0) value = value << 8 | u8(bytes, at + count);
    return value;
}

std::uint64_t tiff_rational(double value) {
    constexpr std::uint64_t steps = 1000;
    const auto numerator = static_cast<std::uint64_t>(std::llround(std::clamp(value, 0.001, 4e6) * steps));
    const std::uint64_t common = std::gcd(numerator, steps);
    return numerator / common | steps / common << 32;
}

unsigned photometric_for(std::optional<ColorModel> model) {
    if (!model) return PHOTOMETRIC_MINISWHITE;
    if (model == ColorModel::grey) return PHOTOMETRIC_MINISBLACK;
    return model == ColorModel::rgb ? PHOTOMETRIC_RGB : PHOTOMETRIC_SEPARATED;
}

}  // namespace

Bytes tiff_header(bool big, std::uint64_t first_directory) {
    Bytes out;
    put_little(out, TIFF_LITTLEENDIAN, 2);
    put_little(out, big ? TIFF_VERSION_BIG : TIFF_VERSION_CLASSIC, 2);
    if (big) put_little(out, tiff_form(big).offset, 4);
    put_little(out, first_directory, tiff_form(big).offset);
    out.resize(tiff_header_bytes);
    return out;
}

TiffDirectory describe_page(const TiffPage& page, std::uint64_t at, bool big) {
    using enum TiffEntry::Type;
    const auto one = [](auto value) { return std::vector{static_cast<std::uint64_t>(value)}; };
    const std::size_t samples = page.model ? static_cast<std::size_t>(*page.model) : 1;
    const Resolution resolution = page.resolution.value_or(Resolution{1, 1});
    const std::vector<std::uint64_t> sizes(page.strip_sizes.begin(), page.strip_sizes.end());
    TiffDirectory directory{
        {TIFFTAG_IMAGEWIDTH, u32, one(page.width)},
        {TIFFTAG_IMAGELENGTH, u32, one(page.height)},
        {TIFFTAG_BITSPERSAMPLE, u16, std::vector<std::uint64_t>(samples, page.model ? 8 : 1)},
        {TIFFTAG_COMPRESSION, u16, one(page.compression)},
        {TIFFTAG_PHOTOMETRIC, u16, one(photometric_for(page.model))},
        {TIFFTAG_STRIPOFFSETS, big ? u64 : u32, sizes},
        {TIFFTAG_SAMPLESPERPIXEL, u16, one(samples)},
        {TIFFTAG_ROWSPERSTRIP, u32, one(page.rows_per_strip)},
        {TIFFTAG_STRIPBYTECOUNTS, u32, sizes},
        {TIFFTAG_XRESOLUTION, rational, one(tiff_rational(resolution.x))},
        {TIFFTAG_YRESOLUTION, rational, one(tiff_rational(resolution.y))},
        {TIFFTAG_PLANARCONFIG, u16, one(PLANARCONFIG_CONTIG)},
        {TIFFTAG_RESOLUTIONUNIT, u16, one(page.resolution ? RESUNIT_INCH : RESUNIT_NONE)},
    };
    if (page.compression == TiffPage::Compression::deflate) {
        directory.push_back({TIFFTAG_PREDICTOR, u16, one(PREDICTOR_HORIZONTAL)});
    }
    auto& offsets = std::ranges::find(directory, TIFFTAG_STRIPOFFSETS, &TiffEntry::tag)->values;
    std::exclusive_scan(sizes.begin(), sizes.end(), offsets.begin(), at + directory_bytes(directory, big));
    return directory;
}

std::uint64_t link_position(const TiffDirectory& directory, bool big) {
    return tiff_form(big).count + directory.size() * tiff_form(big).entry;
}

std::uint64_t directory_bytes(const TiffDirectory& directory, bool big) {
    std::uint64_t size = link_position(directory, big) + tiff_form(big).offset;
    for (const TiffEntry& entry : directory) {
        if (value_bytes(entry) > tiff_form(big).offset) size += value_bytes(entry);
    }
    return size;
}

Bytes write_directory(const TiffDirectory& directory, std::uint64_t at, std::uint64_t next, bool big) {
    const TiffForm form = tiff_form(big);
    const std::uint64_t values_at = at + link_position(directory, big) + form.offset;
    Bytes out;
    Bytes values;
    put_little(out, directory.size(), form.count);
    for (const TiffEntry& entry : directory) {
        put_little(out, entry.tag, 2);
        put_little(out, static_cast<std::uint16_t>(entry.type), 2);
        put_little(out, entry.values.size(), form.offset);
        const std::size_t end = out.size() + form.offset;
        const bool fits = value_bytes(entry) <= form.offset;
        if (!fits) put_little(out, values_at + values.size(), form.offset);
        for (const std::uint64_t value : entry.values)
            put_little(fits ? out : values, value, value_bytes(entry.type));
        out.resize(end);
    }
    put_little(out, next, form.offset);
    append(out, values);
    return out;
}

TiffDirectory read_classic_directory(const ReadBack& read, std::uint64_t& at) {
    constexpr TiffForm form = tiff_form(false);
    TiffDirectory directory(little_at(read(at, form.count), 0, form.count));
    const Bytes fields = read(at + form.count, directory.size() * form.entry + form.offset);
    ByteView rest = fields;
    for (TiffEntry& entry : directory) {
        entry.tag = static_cast<std::uint16_t>(little_at(rest, 0, 2));
        entry.type = static_cast<TiffEntry::Type>(little_at(rest, 2, 2));
        entry.values.resize(little_at(rest, 4, form.offset));
        const bool fits = value_bytes(entry) <= form.offset;
        const Bytes outside = fits ? Bytes{} : read(little_at(rest, 8, form.offset), value_bytes(entry));
        const std::size_t size = value_bytes(entry.type);
        for (std::size_t index = 0; index < entry.values.size(); ++index) {
            entry.values[index] = little_at(fits ? rest.subspan(8) : ByteView(outside), index * size, size);
        }
        rest = rest.subspan(form.entry);
    }
    at = little_at(rest, 0, form.offset);
    return directory;
}

}  // namespace platen::codecs
