#include "ioca/check/function_sets.hpp"

namespace platen::ioca {
namespace {

// A row of the tables below holds for the function sets from `first` to `last`.
struct Sets {
    int first;
    int last;

    [[nodiscard]] constexpr bool hold(std::optional<FunctionSet> set) const {
        return set && static_cast<int>(*set) >= first && static_cast<int>(*set) <= last;
    }
};

struct FieldRow {
    Sets sets;
    Values codes;
};

struct LengthRow {
    Sets sets;
    Code code;
    Values lengths;
};

struct ValueRow {
    Sets sets;
    const Parameter* parameter;
    Values values;
};

struct KindRow {
    Sets sets;
    ImageKind kind;
};

template <typename... Codes>
constexpr Values codes(Codes... each) {
    return {static_cast<std::uint32_t>(each)...};
}

constexpr Values all_values;
constexpr Values luminance_formats{0x02, 0x12};
constexpr Values bilevel_compressions{0x01, 0x03, 0x08, 0x82};
constexpr Values ncolor_depths{16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120};

constexpr auto field_rows = [] {
    using enum Code;
    return std::to_array<FieldRow>({
        {{10, 48}, codes(begin_segment, end_segment, begin_content, end_content, image_data)},
        {{10, 48}, codes(encoding, ide_size, lut_id)},
        {{10, 14}, codes(image_size)},
        {{11, 14}, codes(band_image, ide_structure, external_algorithm, subsampling, band_data)},
        {{14, 14}, codes(begin_mask, end_mask)},
        {{40, 48}, codes(tile_toc, begin_tile, end_tile, tile_position, tile_size, ide_structure)},
        {{42, 48}, codes(band_image, band_data, tile_color)},
        {{45, 48}, codes(external_algorithm, include_tile, begin_mask, end_mask, image_size)},
        {{48, 48}, codes(color_names)},
    });
}();

constexpr auto length_rows = std::to_array<LengthRow>({
    {{10, 48}, Code::begin_segment, {0}},
    {{10, 10}, Code::encoding, {2}},
    {{11, 14}, Code::band_image, {2, 4}},
    {{42, 45}, Code::band_image, {2, 5}},
    {{48, 48}, Code::band_image, {from_to(2, 0x10)}},
    {{11, 40}, Code::ide_structure, {from_to(6, 8)}},
    {{42, 45}, Code::ide_structure, {from_to(6, 9)}},
    {{11, 11}, Code::external_algorithm, {0x0A}},
    {{11, 14}, Code::subsampling, {0, 4, 6, 8}},
    {{42, 48}, Code::tile_color, {0x0B, 0x0C}},
    {{11, 14}, Code::band_data, {from_to(4, 0xFFFF)}},
    {{42, 42}, Code::band_data, {from_to(4, 0xFFFF)}},
});

constexpr auto value_rows = std::to_array<ValueRow>({
    {{10, 10}, &param::comprid, {0x01, 0x03, 0x82}},
    {{11, 11}, &param::comprid, {0x01, 0x03, 0x08, 0x0A, 0x82, 0x83}},
    {{14, 14}, &param::comprid, {0x01, 0x03, 0x08, 0x0A, 0x0D, 0x0E, 0x82, 0x83}},
    {{40, 40}, &param::comprid, bilevel_compressions},
    {{42, 42}, &param::comprid, {0x01, 0x03, 0x08, 0x20, 0x82}},
    {{45, 45}, &param::comprid, {0x01, 0x03, 0x08, 0x0D, 0x20, 0x82, 0x83}},
    {{48, 48}, &param::comprid, {0x01, 0x03, 0x08, 0x0D, 0x0E, 0x20, 0x82, 0x83}},
    {{10, 11}, &param::recid, {0x01}},
    {{14, 48}, &param::recid, {0x01, 0x04}},  // in FS14, X'04' is for masks alone
    {{10, 10}, &param::idesz, {1}},
    {{11, 14}, &param::idesz, {1, 4, 8, 24}},
    {{40, 40}, &param::idesz, {1}},
    {{42, 42}, &param::idesz, {1, 4}},
    {{45, 45}, &param::idesz, {1, 4, 32}},
    {{48, 48}, &param::idesz, {1, 4, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120}},
    {{11, 11}, &param::algtype, {compression_algorithm}},
    {{11, 11}, &param::external_comprid, {0x83}},
    {{11, 11}, &param::marker, {from_to(0xC0, 0xC2), from_to(0xC9, 0xCA)}},
    {{11, 14}, &param::hsample, {1, 2}},
    {{11, 14}, &param::vsample, {1}},
    {{40, 42}, &param::relres, {1}},
    {{40, 42}, &param::toc_relres, {1}},
});

constexpr auto mask_rows = std::to_array<ValueRow>({
    {{14, 48}, &param::unitbase, {ten_inches, ten_centimetres}},
    {{14, 48}, &param::hresol, param::one_to_7fff},
    {{14, 48}, &param::vresol, param::one_to_7fff},
    {{14, 48}, &param::hsize, param::one_to_7fff},
    {{14, 48}, &param::vsize, param::one_to_7fff},
    {{14, 48}, &param::comprid, bilevel_compressions},
});

constexpr auto kind_rows = std::to_array<KindRow>({
    {{10, 14}, {{1}, luminance_formats, 0, {}, false}},
    {{40, 48}, {{1}, luminance_formats, 0, {0x01, 0x03, 0x08, 0x20, 0x82}, false}},
    {{11, 14}, {{4, 8}, luminance_formats, 0, {}, false}},
    {{11, 14}, {{24}, {0x01, 0x02, 0x12}, 8, {}, false}},
    {{42, 48}, {{4}, {0x04}, 1, bilevel_compressions, true}},
    {{45, 48}, {{32}, {0x04}, 8, {0x03, 0x0D, 0x0E, 0x83}, true}},
    {{48, 48}, {ncolor_depths, {from_to(0x82, 0x8F)}, 8, {0x03, 0x0D, 0x0E, 0x83}, true}},
});

}  // namespace

bool has_field(std::optional<FunctionSet> set, Code code) {
    return !set || std::any_of(field_rows.begin(), field_rows.end(), [&](const FieldRow& row) {
        return row.sets.hold(set) && row.codes.contains(static_cast<std::uint64_t>(code));
    });
}

bool is_ignored_in(std::optional<FunctionSet> set, Code code) {
    return code == Code::lut_id || (code == Code::external_algorithm && set >= FunctionSet::fs14);
}

const Values& lengths_in(std::optional<FunctionSet> set, Code code) {
    for (const LengthRow& row : length_rows) {
        if (row.code == code && row.sets.hold(set)) return row.lengths;
    }
    return all_values;
}

const Values& values_in(std::optional<FunctionSet> set, const Parameter& parameter) {
    for (const ValueRow& row : value_rows) {
        if (row.parameter == &parameter && row.sets.hold(set)) return row.values;
    }
    return all_values;
}

const Values& mask_values_of(const Parameter& parameter) {
    for (const ValueRow& row : mask_rows) {
        if (row.parameter == &parameter) return row.values;
    }
    return all_values;
}

bool is_tile_color_of_function_sets(const Ink& ink) {
    using Bits = decltype(ink.bits);
    return (ink.space == ColorSpace::cmyk && ink.bits == Bits{8, 8, 8, 8}) ||
           (ink.space == ColorSpace::cielab && ink.bits == Bits{8, 8, 8, 0});
}

const ImageKind* find_image_kind(FunctionSet set, int depth, ColorFormat format) {
    const ImageKind* found = nullptr;
    for (const auto& [sets, kind] : kind_rows) {
        if (!sets.hold(set) || !kind.depths.contains(depth)) continue;
        if (found == nullptr || kind.formats.contains(static_cast<std::uint64_t>(format))) found = &kind;
    }
    return found;
}

}  // namespace platen::ioca
