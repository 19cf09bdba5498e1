#include "ioca/build/builder.hpp"

#include <fmt/format.h>

#include <tuple>

#include "codecs/base/limits.hpp"
#include "codecs/base/narrow.hpp"
#include "codecs/color/color.hpp"
#include "ioca/build/bitmap_data.hpp"
#include "ioca/check/function_sets.hpp"
#include "ioca/check/overlaps.hpp"
#include "ioca/decode/pel_ops.hpp"

namespace platen::ioca {
namespace {

[[noreturn]] void refuse_to_build(const std::string& reason) {
    throw codecs::Error(codecs::ErrorKind::usage, reason);
}

template <typename Value>
void require_allowed(FunctionSet set, const Parameter& parameter, Value value) {
    if (!values_in(set, parameter).contains(static_cast<std::uint64_t>(value))) {
        refuse_to_build(fmt::format("{} does not have {}", name_of(set), name_of(value)));
    }
}

void require_sound(const Ink& ink) {
    Bytes coded;
    put_ink(coded, ink);
    const InkReading reading = read_ink(static_cast<std::uint8_t>(ink.space), coded);
    if (!reading.ink)
        refuse_to_build(fmt::format("an ink needs {}, not {}", reading.expected, reading.found));
}

void put_tile_color(Bytes& out, const Ink& ink, FunctionSet set) {
    if (!has_field(set, Code::tile_color))
        refuse_to_build(name_of(set) + " has no colours for tiles; FS42 has");
    require_sound(ink);
    if (!is_tile_color_of_function_sets(ink)) {
        refuse_to_build(fmt::format("a tile's colour in {} is cmyk or lab of 8 bits a component, not {}",
                                    name_of(set), to_string(ink)));
    }
    Bytes coded;
    put_ink(coded, ink);
    put_field(out, Code::tile_color, {{param::cspace, ink.space}}, coded);
}

// Pels in ten inches.
int coded_resolution(double pels_per_inch) {
    const int coded = codecs::round_to_int(10 * pels_per_inch);
    if (!param::xresol.values.contains(coded)) {
        refuse_to_build(fmt::format("IOCA cannot state a resolution of {} pels an inch", pels_per_inch));
    }
    return coded;
}

Bytes descriptor_for(int width, int height, const BuildOptions& options) {
    if (!param::xsize.values.contains(width) || !param::ysize.values.contains(height)) {
        refuse_to_build(fmt::format("an IOCA image has 1 to 32767 pels a side, not {} x {}", width, height));
    }
    Bytes out;
    put_parameters(out, {{param::space_unitbase, ten_inches},
                         {param::xresol, coded_resolution(options.resolution.x)},
                         {param::yresol, coded_resolution(options.resolution.y)},
                         {param::xsize, width},
                         {param::ysize, height}});
    put_field(out, Code::function_set, {{param::category, 1}, {param::fcnset, options.function_set}});
    if (!options.ink) return out;
    require_sound(*options.ink);
    if (options.ink->space == ColorSpace::oca) {
        // More receivers know this field than the extended one.
        put_field(out, Code::bilevel_color, {{param::namecolr, options.ink->values[0]}});
    } else {
        Bytes coded;
        put_ink(coded, *options.ink);
        put_field(out, Code::extended_color, {{param::colspce, options.ink->space}}, coded);
    }
    return out;
}

void put_encoding(Bytes& out, Compression compression, const BuildOptions& options) {
    const FunctionSet set = options.function_set;
    require_allowed(set, param::comprid, compression);
    require_allowed(set == FunctionSet::fs14 ? FunctionSet::fs11 : set, param::recid, options.recording);
    if (options.bit_order == BitOrder::left_to_right) {
        put_field(out, Code::encoding, {{param::comprid, compression}, {param::recid, options.recording}});
    } else if (set == FunctionSet::fs10) {
        refuse_to_build("FS10 does not have the bit order right to left");
    } else {
        put_field(out, Code::encoding,
                  {{param::comprid, compression},
                   {param::recid, options.recording},
                   {param::bitordr, options.bit_order}});
    }
}

// Band 0 is an image without bands.
void put_image_data(Bytes& out, ByteView data, int band = 0) {
    constexpr std::size_t most = 0x7F00;  // some receivers take the length as signed
    for (std::size_t at = 0; at < data.size(); at += most) {
        const ByteView piece = data.subspan(at, std::min(most, data.size() - at));
        if (band == 0) {
            put_field(out, Code::image_data, {}, piece);
        } else {
            put_field(out, Code::band_data, {{param::bandnum, band}}, piece);
        }
    }
}

void put_bitmap(Bytes& out, const codecs::Bitmap& bitmap, Compression compression,
                const BuildOptions& options) {
    if (compression == Compression::solid_fill) {
        if (bitmap.count_black() == std::uint64_t{1} * bitmap.width() * bitmap.height()) return;
        refuse_to_build("solid fill is for tiles in which every pel is set");
    }
    if (compression != Compression::none && compression != Compression::g4 &&
        compression != Compression::ibm_mmr && compression != Compression::abic) {
        refuse_to_build("Platen does not write bilevel images with " + name_of(compression));
    }
    put_image_data(out, encode_bitmap(bitmap, compression, options.recording, options.bit_order));
}

Bytes begin_segment() {
    Bytes out;
    put_field(out, Code::begin_segment);
    put_field(out, Code::begin_content, {{param::objtype, 0xFF}});
    return out;
}

void end_segment(Bytes& out) {
    put_field(out, Code::end_content);
    put_field(out, Code::end_segment);
}

void put_image_size(Bytes& out, int width, int height, const BuildOptions& options) {
    put_field(out, Code::image_size,
              {{param::unitbase, ten_inches},
               {param::hresol, coded_resolution(options.resolution.x)},
               {param::vresol, coded_resolution(options.resolution.y)},
               {param::hsize, width},
               {param::vsize, height}});
}

void begin_tile(Bytes& out, const Area& area) {
    put_field(out, Code::begin_tile);
    put_field(out, Code::tile_position, {{param::xoffset, area.x}, {param::yoffset, area.y}});
    put_field(out, Code::tile_size,
              {{param::thsize, area.width}, {param::tvsize, area.height}, {param::relres, 1}});
}

Area area_of(const TileSource& tile) {
    return {tile.x, tile.y, tile.pels.width(), tile.pels.height()};
}

std::vector<const TileSource*> in_reading_order(int width, int height, std::span<const TileSource> tiles) {
    std::vector<const TileSource*> sorted;
    std::vector<Area> areas;
    for (const TileSource& tile : tiles) {
        const Area area = areas.emplace_back(area_of(tile));
        if (area.empty() || area.x < 0 || area.y < 0 || area.right() > width || area.bottom() > height) {
            refuse_to_build(
                fmt::format("the tile at {},{} is empty or not within the image", tile.x, tile.y));
        }
        sorted.push_back(&tile);
    }
    for (const auto [earlier, later] : find_overlaps(areas)) {
        refuse_to_build(fmt::format("the tile at {},{} overlaps the tile at {},{}", areas[later].x,
                                    areas[later].y, areas[earlier].x, areas[earlier].y));
    }
    std::sort(sorted.begin(), sorted.end(),
              [](auto a, auto b) { return std::tie(a->y, a->x) < std::tie(b->y, b->x); });
    return sorted;
}

std::vector<TileSource> cut_into_tiles(const codecs::Bitmap& bitmap, const BuildOptions& options) {
    if (options.tile_width < 0 || options.tile_height < 0)
        refuse_to_build("a tile's size cannot be negative");
    const int width = options.tile_width > 0 ? std::min(options.tile_width, bitmap.width()) : bitmap.width();
    const int height =
        options.tile_height > 0 ? std::min(options.tile_height, bitmap.height()) : bitmap.height();
    const std::uint64_t most_tiles = codecs::Limits{}.tiles;
    const std::uint64_t count =
        std::uint64_t{1} * ((bitmap.width() + width - 1) / width) * ((bitmap.height() + height - 1) / height);
    if (count > most_tiles) {
        refuse_to_build(fmt::format("tiles of {} x {} would number {}, and at most {} are read back", width,
                                    height, count, most_tiles));
    }
    std::vector<TileSource> tiles;
    for (int y = 0; y < bitmap.height(); y += height) {
        for (int x = 0; x < bitmap.width(); x += width) {
            tiles.push_back({x, y,
                             cut(bitmap, {x, y, std::min(width, bitmap.width() - x),
                                          std::min(height, bitmap.height() - y)})});
        }
    }
    return tiles;
}

void put_structure(Bytes& out, ColorFormat format, int components, bool banded) {
    const Bytes sizes(components, 8);
    put_field(out, Code::ide_size, {{param::idesz, 8 * components}});
    if (banded) put_field(out, Code::band_image, {{param::bcount, components}}, sizes);
    put_field(out, Code::ide_structure, {{param::format, format}}, sizes);
}

// The function sets' CMYK has no profile, so black takes over the grey that the three colours share.
Bytes ink_band(const codecs::Pixmap& pixmap, int band) {
    const int step = pixmap.components();
    Bytes inks(pixmap.samples().size() / step);
    const std::uint8_t* pel = pixmap.samples().data();
    for (std::uint8_t& ink : inks) {
        const int lightest = *std::max_element(pel, pel + step);
        if (pixmap.model() == codecs::ColorModel::cmyk) {
            ink = pel[band];
        } else if (band == 3) {
            ink = static_cast<std::uint8_t>(255 - lightest);
        } else if (step == 3 && lightest > 0) {
            ink = static_cast<std::uint8_t>(255 * (lightest - pel[band]) / lightest);
        }
        pel += step;
    }
    return inks;
}

}  // namespace

BuiltImage build_image(int width, int height, std::span<const TileSource> tiles,
                       const BuildOptions& options) {
    if (!is_tiled(options.function_set)) refuse_to_build(name_of(options.function_set) + " has no tiles");
    BuiltImage image{descriptor_for(width, height, options), begin_segment()};
    const Layout& toc = layout_of(Code::tile_toc);
    const std::size_t entries_size = tiles.size() * toc.group_size;
    const bool listed = options.list_tiles && toc.tail_offset + entries_size <= toc.length.high;

    // DATAPOS is known only once the tiles are laid out, so the table is filled in afterwards.
    Bytes& out = image.segment;
    put_field(out, Code::tile_toc, {}, Bytes(listed ? entries_size : 0));
    const std::size_t entries_end = out.size();
    Bytes entries;
    put_encoding(out, options.compression, options);
    put_field(out, Code::ide_size, {{param::idesz, 1}});
    for (const TileSource* tile : in_reading_order(width, height, tiles)) {
        const Area area = area_of(*tile);
        const Compression compression = tile->compression.value_or(options.compression);
        put_parameters(entries, {{param::toc_xoffset, area.x},
                                 {param::toc_yoffset, area.y},
                                 {param::toc_thsize, area.width},
                                 {param::toc_tvsize, area.height},
                                 {param::toc_relres, 1},
                                 {param::compr, compression},
                                 {param::datapos, out.size()}});
        begin_tile(out, area);
        if (compression != options.compression) put_encoding(out, compression, options);
        if (tile->ink) put_tile_color(out, *tile->ink, options.function_set);
        put_bitmap(out, tile->pels, compression, options);
        put_field(out, Code::end_tile);
    }
    if (listed) std::copy(entries.begin(), entries.end(), out.data() + entries_end - entries.size());
    end_segment(out);
    return image;
}

BuiltImage build_image(const codecs::Bitmap& bitmap, const BuildOptions& options) {
    BuiltImage image{descriptor_for(bitmap.width(), bitmap.height(), options), begin_segment()};
    if (is_tiled(options.function_set)) {
        return build_image(bitmap.width(), bitmap.height(), cut_into_tiles(bitmap, options), options);
    }
    if (options.tile_width != 0 || options.tile_height != 0) {
        refuse_to_build(name_of(options.function_set) + " has no tiles; FS40 has");
    }
    put_image_size(image.segment, bitmap.width(), bitmap.height(), options);
    put_encoding(image.segment, options.compression, options);
    put_field(image.segment, Code::ide_size, {{param::idesz, 1}});
    put_bitmap(image.segment, bitmap, options.compression, options);
    end_segment(image.segment);
    return image;
}

BuiltImage build_image(const codecs::Pixmap& pixmap, const BuildOptions& options) {
    const FunctionSet set = options.function_set;
    if (!values_in(set, param::idesz).contains(is_tiled(set) ? 32 : 24)) {
        refuse_to_build(name_of(set) + " has no grey or colour images; FS11 and FS45 have");
    }
    BuildOptions plain{.function_set = set, .resolution = options.resolution};
    BuiltImage image{descriptor_for(pixmap.width(), pixmap.height(), plain), begin_segment()};
    Bytes& out = image.segment;
    if (is_tiled(set)) {
        put_field(out, Code::tile_toc);
        begin_tile(out, {0, 0, pixmap.width(), pixmap.height()});
        put_encoding(out, Compression::none, plain);
        put_structure(out, ColorFormat::cmyk, 4, true);
        for (int band = 0; band < 4; ++band) put_image_data(out, ink_band(pixmap, band), band + 1);
        put_field(out, Code::end_tile);
    } else {
        const bool grey = pixmap.model() == codecs::ColorModel::grey;
        put_image_size(out, pixmap.width(), pixmap.height(), plain);
        put_encoding(out, Compression::none, plain);
        put_structure(out, grey ? ColorFormat::ycbcr : ColorFormat::rgb, grey ? 1 : 3, false);
        put_image_data(out, (grey ? pixmap : codecs::to_rgb(pixmap)).samples());
    }
    end_segment(out);
    return image;
}

}  // namespace platen::ioca
