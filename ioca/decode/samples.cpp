#include "ioca/decode/samples.hpp"

#include <array>

namespace platen::ioca {
namespace {

using codecs::ColorModel;
using SampleRow = std::vector<std::uint8_t>;

int divide_up(int number, int by) {
    return (number + by - 1) / by;
}

// The pels that one group of samples covers.
Sampling unit_of(const Raster& raster) {
    Sampling unit;
    for (const Sampling& each : raster.sampling) {
        unit = {std::max(unit.across, each.across), std::max(unit.down, each.down)};
    }
    return unit;
}

// For byte components: those in a band, from the first to before the last.
std::pair<int, int> components_in_band(const Raster& raster, std::size_t band) {
    int first = 0;
    for (std::size_t i = 0; i < band; ++i) first += raster.band_bits[i] / 8;
    return {first, first + raster.band_bits[band] / 8};
}

// What a component is where its data is lacking, before any complementing.
std::uint8_t paper_level(const Raster& raster, std::size_t component) {
    if (is_luminance(raster.format) && component > 0) return 128;
    const bool measures_ink = raster.format == ColorFormat::cmyk || is_ncolor(raster.format);
    return measures_ink != raster.subtractive ? 0 : 255;
}

// Reads components that are bytes. A band of several is laid out in units, as TIFF's YCbCr is.
class ByteReader {
public:
    ByteReader(const Raster& raster, std::span<const Plane> planes, int width)
        : raster_(raster), unit_(unit_of(raster)) {
        for (std::size_t band = 0; band < planes.size(); ++band) {
            const auto [first, last] = components_in_band(raster, band);
            const int stride = shape_of_band(raster, band, width, 0).unit_bits / 8;
            int start = 0;
            for (int i = first; i < last; ++i) {
                Source& source = sources_.emplace_back(Source{&planes[band], last - first > 1});
                const int across = raster.sampling[i].across;
                const bool side_by_side = !source.in_units && across == unit_.across;
                for (std::int64_t x = 0; x < width && !side_by_side; ++x) {
                    source.columns.push_back(static_cast<std::uint32_t>(
                        source.in_units
                            ? start + x / unit_.across * stride + x % unit_.across * across / unit_.across
                            : x * across / unit_.across));
                }
                start += across * raster.sampling[i].down;
            }
        }
    }

    void read(int y, std::vector<SampleRow>& rows) const {
        for (std::size_t i = 0; i < sources_.size(); ++i) {
            const Source& source = sources_[i];
            const Sampling own = raster_.sampling[i];
            const int row = source.in_units ? y / unit_.down : y * own.down / unit_.down;
            if (source.plane->absent || row >= source.plane->rows) {
                std::fill(rows[i].begin(), rows[i].end(), source.plane->absent ? 0 : paper_level(raster_, i));
                continue;
            }
            const std::uint8_t* from = source.plane->row(row);
            if (source.in_units) from += y % unit_.down * own.down / unit_.down * own.across;
            if (source.columns.empty()) {
                std::copy_n(from, rows[i].size(), rows[i].begin());
                continue;
            }
            std::transform(source.columns.begin(), source.columns.end(), rows[i].begin(),
                           [from](std::uint32_t column) { return from[column]; });
        }
    }

private:
    struct Source {
        const Plane* plane;
        bool in_units;
        std::vector<std::uint32_t> columns;  // of each pel's sample; empty if they lie side by side
    };

    const Raster& raster_;
    Sampling unit_;
    std::vector<Source> sources_;
};

// Reads components of any size, a bit of the IDE at a time. Only the top eight bits of each count.
class BitReader {
public:
    BitReader(const Raster& raster, std::span<const Plane> planes, int width)
        : raster_(raster), planes_(planes), bits_(width) {}

    void read(int y, std::vector<SampleRow>& rows) {
        std::fill(bits_.begin(), bits_.end(), 0);
        std::size_t band = 0;
        int bit = 0;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            SampleRow& row = rows[i];
            std::fill(row.begin(), row.end(), 0);
            const int size = raster_.component_bits[i];
            bool lacking = size == 0;
            for (int taken = 0; taken < size; ++taken) {
                lacking |= !read_bit(y, band, bit);
                for (std::size_t x = 0; x < row.size() && taken < 8; ++x) {
                    row[x] = static_cast<std::uint8_t>(row[x] << 1 | bits_[x]);
                }
                if (++bit == raster_.band_bits[band]) ++band, bit = 0;
            }
            const int most = (1 << std::min(size, 8)) - 1;
            if (lacking) {
                std::fill(row.begin(), row.end(), paper_level(raster_, i));
            } else {
                const int scale = (255 << 8) / most + 1;
                for (std::uint8_t& level : row)
                    level = static_cast<std::uint8_t>(std::min(255, level * scale >> 8));
            }
        }
    }

private:
    // In Gray code a bit tells whether the true bit differs from the one before it.
    bool read_bit(int y, std::size_t band, int bit) {
        const Plane& plane = planes_[band];
        const std::uint8_t kept = raster_.gray_coded ? 1 : 0;
        if (plane.absent || y >= plane.rows) {
            for (std::uint8_t& each : bits_) each &= kept;
            return plane.absent;
        }
        const std::uint8_t* from = plane.row(y);
        const std::size_t step = raster_.band_bits[band];
        std::size_t at = bit;
        for (std::uint8_t& each : bits_) {
            each = static_cast<std::uint8_t>((each & kept) ^ (from[at / 8] >> (7 - at % 8) & 1));
            at += step;
        }
        return true;
    }

    const Raster& raster_;
    std::span<const Plane> planes_;
    SampleRow bits_;
};

// The process inks that stand for a colorant: bits 0 to 3 are cyan, magenta, yellow and black.
unsigned process_inks_named(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, unsigned>, 8> known{
        {{"C", 1}, {"M", 2}, {"Y", 4}, {"K", 8}, {"R", 6}, {"G", 5}, {"B", 3}, {"Gray", 8}}};
    constexpr std::string_view prefix = "AFPC_Device_";
    for (const auto& [suffix, inks] : known) {
        if (name.starts_with(prefix) && name.substr(prefix.size()) == suffix) return inks;
    }
    return 0;
}

// An unknown colorant is taken for cyan, magenta or yellow by its place among four or more, or else for
// black.
void put_ncolor_row(const Raster& raster, const std::vector<SampleRow>& rows, std::span<std::uint8_t> out) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
        unsigned inks = i < raster.color_names.size() ? process_inks_named(raster.color_names[i]) : 0;
        if (inks == 0) inks = rows.size() >= 4 && i < 3 ? 1U << i : 8;
        for (std::size_t ink = 0; ink < 4; ++ink) {
            for (std::size_t x = 0; x < rows[i].size() && (inks >> ink & 1) != 0; ++x) {
                std::uint8_t& level = out[4 * x + ink];
                level = static_cast<std::uint8_t>(level + (255 - level) * rows[i][x] / 255);
            }
        }
    }
}

// At full range, as JFIF has it.
void put_ycc_row(const SampleRow& luma, const SampleRow& blue, const SampleRow& red, std::uint8_t* out) {
    const auto level = [](int fixed) { return static_cast<std::uint8_t>(std::clamp(fixed >> 16, 0, 255)); };
    for (std::size_t x = 0; x < luma.size(); ++x) {
        const int y = (luma[x] << 16) + (1 << 15);
        const int cb = blue[x] - 128;
        const int cr = red[x] - 128;
        *out++ = level(y + 91881 * cr);
        *out++ = level(y - 22554 * cb - 46802 * cr);
        *out++ = level(y + 116130 * cb);
    }
}

void complement(SampleRow& row) {
    for (std::uint8_t& level : row) level = static_cast<std::uint8_t>(~level);
}

template <std::size_t count>
void interleave_samples(const std::vector<SampleRow>& rows, std::uint8_t* __restrict out) {
    std::array<const std::uint8_t*, count> from{};
    for (std::size_t i = 0; i < count; ++i) from[i] = rows[i].data();
    for (std::size_t x = 0, width = rows[0].size(); x < width; ++x) {
        for (std::size_t i = 0; i < count; ++i) out[x * count + i] = from[i][x];
    }
}

void put_row(const Raster& raster, std::vector<SampleRow>& rows, ColorModel model,
             std::span<std::uint8_t> out) {
    if (raster.subtractive) {
        for (std::size_t i = 0; i < (is_luminance(raster.format) ? 1 : rows.size()); ++i) complement(rows[i]);
    }
    if (is_ncolor(raster.format)) return put_ncolor_row(raster, rows, out);
    if (model == ColorModel::grey) {
        if (rows.size() > 1) complement(rows.back());
        std::copy(rows.back().begin(), rows.back().end(), out.begin());
    } else if (is_luminance(raster.format)) {
        const bool red_first = raster.format == ColorFormat::ycrcb;
        put_ycc_row(rows[0], rows[red_first ? 2 : 1], rows[red_first ? 1 : 2], out.data());
    } else if (model == ColorModel::cmyk) {
        interleave_samples<4>(rows, out.data());
    } else {
        interleave_samples<3>(rows, out.data());
    }
}

ColorModel model_of(const Raster& raster, std::span<const Plane> planes) {
    if (is_ncolor(raster.format)) return ColorModel::cmyk;
    if (raster.format != ColorFormat::cmyk)
        return raster.component_bits.size() == 1 ? ColorModel::grey : ColorModel::rgb;
    // Black alone is a monochrome image (Band Image Data, note 2).
    const bool black_alone = raster.band_bits == raster.component_bits && planes.size() == 4 &&
                             !raster.subtractive && planes[0].absent && planes[1].absent && planes[2].absent;
    return black_alone ? ColorModel::grey : ColorModel::cmyk;
}

template <typename Reader>
void fill_pixmap(codecs::Pixmap& pixmap, const Raster& raster, Reader&& reader) {
    // Components that the IDE Structure leaves out are zero, or neutral if they are chroma.
    const std::size_t stated = raster.component_bits.size();
    const std::size_t count = stated == 1 && is_luminance(raster.format) ? 1 : components_of(raster.format);
    std::vector<SampleRow> rows(stated, SampleRow(pixmap.width()));
    for (int y = 0; y < pixmap.height(); ++y) {
        rows.resize(stated);
        reader.read(y, rows);
        if (count > stated)
            rows.resize(count, SampleRow(pixmap.width(), is_luminance(raster.format) ? 128 : 0));
        put_row(raster, rows, pixmap.model(), pixmap.row(y));
    }
}

}  // namespace

bool has_byte_components(const Raster& raster) {
    const auto& components = raster.component_bits;
    return !raster.gray_coded &&
           std::all_of(components.begin(), components.end(), [](int bits) { return bits == 8; }) &&
           std::all_of(raster.band_bits.begin(), raster.band_bits.end(),
                       [](int bits) { return bits % 8 == 0; });
}

bool is_subsampled(const Raster& raster) {
    return unit_of(raster) != Sampling{};
}

BandShape shape_of_band(const Raster& raster, std::size_t band, int width, int height) {
    if (!has_byte_components(raster)) {
        const auto samples = static_cast<int>(raster.component_bits.size());
        return {width, height, raster.band_bits[band], raster.band_bits.size() == 1 ? samples : 1};
    }
    const Sampling unit = unit_of(raster);
    const auto [first, last] = components_in_band(raster, band);
    if (last - first == 1) {
        const Sampling own = raster.sampling[first];
        return {divide_up(width * own.across, unit.across), divide_up(height * own.down, unit.down), 8};
    }
    int samples = 0;
    for (int i = first; i < last; ++i) samples += raster.sampling[i].across * raster.sampling[i].down;
    return {divide_up(width, unit.across), divide_up(height, unit.down), 8 * samples, samples};
}

int height_of_plane(const Raster& raster, std::size_t band, const Plane& plane) {
    if (!has_byte_components(raster)) return plane.rows;
    const auto [first, last] = components_in_band(raster, band);
    return plane.rows * unit_of(raster).down / (last - first == 1 ? raster.sampling[first].down : 1);
}

codecs::Pixmap assemble_pixmap(const Raster& raster, std::span<const Plane> planes, int width, int height) {
    codecs::Pixmap pixmap(width, height, model_of(raster, planes));
    if (has_byte_components(raster)) {
        fill_pixmap(pixmap, raster, ByteReader(raster, planes, width));
    } else {
        fill_pixmap(pixmap, raster, BitReader(raster, planes, width));
    }
    return pixmap;
}

bool knows_all_colorants(const Raster& raster) {
    return !raster.color_names.empty() &&
           std::all_of(raster.color_names.begin(), raster.color_names.end(),
                       [](const std::string& name) { return process_inks_named(name) != 0; });
}

}  // namespace platen::ioca
