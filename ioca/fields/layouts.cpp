#include "ioca/fields/layouts.hpp"

#include <algorithm>

#include "codecs/base/narrow.hpp"

namespace platen::ioca {
namespace {

// clang-format off
constexpr auto layouts = [] {
    using namespace param;
    return std::to_array<Layout>({
        {Code::image_data, "Image Data", from_to(1, 0xFFFF), "EC-920F", "EC-0004"},
        {Code::begin_segment, "Begin Segment", from_to(0, 4), "EC-700F", "EC-0004"},
        {Code::end_segment, "End Segment", 0, "EC-710F", "EC-0004"},
        {Code::begin_tile, "Begin Tile", 0, "EC-8C0F", "EC-0004"},
        {Code::end_tile, "End Tile", 0, "EC-8D0F", "EC-0004"},
        {Code::begin_mask, "Begin Transparency Mask", 0, "EC-8E0F", "EC-0004"},
        {Code::end_mask, "End Transparency Mask", 0, "EC-8F0F", "EC-0004"},
        {Code::begin_content, "Begin Image Content", 1, "EC-910F", "EC-0004", {&objtype}},
        {Code::end_content, "End Image Content", 0, "EC-930F", "EC-0004"},
        {Code::image_size, "Image Size", 9, "EC-940F", "EC-9410", {&unitbase, &hresol, &vresol, &hsize, &vsize}},
        {Code::encoding, "Image Encoding", from_to(2, 3), "EC-950F", "EC-9510", {&comprid, &recid, &bitordr}},
        {Code::ide_size, "IDE Size", 1, "EC-960F", "EC-9610", {&idesz}},
        // Retired: it may stand anywhere and hold anything, so these conditions never arise.
        {Code::lut_id, "Image LUT-ID", 1, "EC-0001", "EC-0004", {&lutid}},
        {Code::band_image, "Band Image", from_to(2, 0xFE), "EC-980F", "EC-9810", {&bcount}, 1, 1, {&bitcnt}},
        {Code::ide_structure, "IDE Structure", from_to(6, 0x14), "EC-9B0F", "EC-9B10", {&flags, &format},
         5, 1, {&component_size}},
        {Code::external_algorithm, "External Algorithm Specification", from_to(3, 0xFF), "EC-9F0F", "EC-9F10",
         {&algtype}},
        {Code::tile_position, "Tile Position", 8, "EC-B50F", "EC-B510", {&xoffset, &yoffset}},
        {Code::tile_size, "Tile Size", from_to(8, 9), "EC-B60F", "EC-B610", {&thsize, &tvsize, &relres}},
        {Code::tile_color, "Tile Set Color", from_to(0x0A, 0x0C), "EC-B70F", "EC-B710", {&cspace}, 4},
        {Code::band_data, "Band Image Data", from_to(3, 0xFFFF), "EC-9C0F", "EC-0004", {&bandnum}, 3},
        {Code::color_names, "nColor Names", from_to(6, 0x0EC6), "EC-B30F", "EC-B310", {}, 2},
        {Code::include_tile, "Include Tile", 4, "EC-B80F", "EC-0004", {&tirid}},
        {Code::tile_toc, "Tile TOC", from_to(2, 0x7FFF), "EC-BB0F", "EC-BB10", {}, 2, 26,
         {&toc_xoffset, &toc_yoffset, &toc_thsize, &toc_tvsize, &toc_relres, &compr, &datapos}},
        {Code::subsampling, "Image Subsampling", from_to(0, 0xFFFF), "EC-CE0F", "EC-CE10",
         {&sampling_id, &sampling_length}, 2, 2, {&hsample, &vsample}},

        {Code::descriptor, "Image Data Descriptor", 9, "IOCA-DESCRIPTOR", "IOCA-DESCRIPTOR",
         {&space_unitbase, &xresol, &yresol, &xsize, &ysize}, 0, 0, {}, Carrier::descriptor},
        {Code::extended_color, "Set Extended Bilevel Image Color", from_to(0x0C, 0x0E), "EC-0001", "EC-F410",
         {&colspce}, 6, 0, {}, Carrier::descriptor},
        {Code::bilevel_color, "Set Bilevel Image Color", 4, "EC-0001", "EC-0004", {&area, &namecolr},
         0, 0, {}, Carrier::descriptor},
        {Code::function_set, "IOCA Function Set Identification", 2, "EC-0001", "EC-0004", {&category, &fcnset},
         0, 0, {}, Carrier::descriptor},
    });
}();
// clang-format on

// Appends UTF-16BE as UTF-8; false if it is malformed.
bool append_utf16(std::string& text, ByteView bytes) {
    if (bytes.size() % 2 != 0) return false;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        std::uint32_t point = codecs::u16(bytes, at);
        if (point >> 11 == 0xD800 >> 11) {
            at += 2;
            if (point >= 0xDC00 || at == bytes.size() || codecs::u16(bytes, at) >> 10 != 0xDC00 >> 10)
                return false;
            point = 0x10000 + ((point & 0x3FF) << 10 | (codecs::u16(bytes, at) & 0x3FF));
        }
        const int more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
        text += static_cast<char>((more == 0 ? 0 : 0xFF80 >> more) | point >> 6 * more);
        for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (point >> 6 * i & 0x3F));
    }
    return true;
}

}  // namespace

const Layout* find_layout(Code code, Carrier carrier) {
    for (const Layout& layout : layouts) {
        if (layout.code == code && layout.carrier == carrier) return &layout;
    }
    return nullptr;
}

const Layout& layout_of(Code code) {
    return *std::find_if(layouts.begin(), layouts.end(),
                         [&](const Layout& layout) { return layout.code == code; });
}

ParameterList SegmentField::parameters() const {
    using namespace param;
    if (code != Code::external_algorithm) return layout->parameters;
    if (algtype.in(data) == recording_algorithm) return {&algtype, &dirctn, &padbdry, &padalmt};
    if (algtype.in(data) != compression_algorithm) return {&algtype};
    if (external_comprid.in(data) == 0x83) return {&algtype, &external_comprid, &version, &marker};
    return {&algtype, &external_comprid, &usrcpid};
}

std::vector<int> SegmentField::each(const Parameter& parameter) const {
    std::vector<int> values(groups());
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<int>(parameter.in(group(i)));
    return values;
}

std::optional<std::vector<std::string>> color_names_in(const SegmentField& field) {
    constexpr std::size_t longest_name = 0xFA;
    std::vector<std::string> names;
    for (ByteView rest = field.tail(); !rest.empty(); rest = rest.subspan(2 + rest[1])) {
        if (rest.size() < 2 || rest[1] > longest_name || rest[1] > rest.size() - 2) return std::nullopt;
        if (!append_utf16(names.emplace_back(), rest.subspan(2, rest[1]))) return std::nullopt;
    }
    return names;
}

void put_parameters(Bytes& out, std::initializer_list<Setting> settings, std::size_t size) {
    const std::size_t start = out.size();
    for (const Setting& setting : settings) {
        size = std::max<std::size_t>(size, setting.parameter.offset + setting.parameter.size);
    }
    out.resize(start + size);
    for (const auto& [parameter, value] : settings) {
        if (!parameter.values.contains(value)) {
            throw codecs::Error(codecs::ErrorKind::usage, "IOCA's " + std::string(parameter.name) +
                                                              " must be " + parameter.show(parameter.values) +
                                                              ", not " + parameter.show(value));
        }
        for (int i = 0; i < parameter.size; ++i) {
            out[start + parameter.offset + i] =
                static_cast<std::uint8_t>(value >> 8 * (parameter.size - 1 - i));
        }
    }
}

void put_field(Bytes& out, Code code, std::initializer_list<Setting> settings, ByteView tail) {
    Bytes fixed;
    put_parameters(fixed, settings, layout_of(code).tail_offset);
    const int width = static_cast<int>(code) >> 8 == extended_format ? 2 : 1;
    codecs::put(out, static_cast<int>(code), width);
    codecs::put(out, codecs::narrow<std::int64_t>(fixed.size() + tail.size()), width);
    codecs::append(out, fixed);
    codecs::append(out, tail);
}

}  // namespace platen::ioca
