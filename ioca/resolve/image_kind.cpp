// What a function set asks of parameters taken together.
#include <fmt/format.h>

#include "ioca/check/function_sets.hpp"
#include "ioca/resolve/steps.hpp"

namespace platen::ioca {
namespace {

void check_mask_kind(const Scope& scope, Checker& checker) {
    for (const SegmentField& field : scope.own.parameters) {
        for (const Parameter* parameter : field.parameters()) {
            if (parameter == nullptr || !parameter->lies_in(field.data)) continue;
            const std::uint64_t value = parameter->in(field.data);
            if (!parameter->values.contains(value) ||
                !values_in(checker.function_set(), *parameter).contains(value)) {
                continue;  // reported already
            }
            checker.restrict(field, *parameter, value, mask_values_of(*parameter), " in a mask");
        }
    }
}

void report_required(Code code, const Raster& raster, const Scope& scope, Checker& checker) {
    const Layout& layout = layout_of(code);
    checker.report(layout.misplaced, Harm::tolerated, place_in(scope, code),
                   {fmt::format("{} needs {} for an image of {} bits", name_of(*checker.function_set()),
                                layout.title, raster.depth),
                    std::string(layout.title), "none", action::assumed});
}

void check_structure_kind(const Raster& raster, const SegmentField& field, const ImageKind& kind,
                          const std::string& where, Checker& checker) {
    const auto format = static_cast<ColorFormat>(field[param::format]);
    const bool may_gray_code = raster.compression == Compression::concatenated_abic;
    const Values flags = may_gray_code ? Values{0, gray_code_flag} : Values{0};
    checker.restrict(field, param::flags,
                     (raster.subtractive ? subtractive_flag : 0) | (raster.gray_coded ? gray_code_flag : 0),
                     flags, where);
    if (!kind.formats.contains(static_cast<int>(format))) {
        if (raster.depth > 1)
            checker.restrict(field, param::format, static_cast<int>(format), kind.formats, where);
        return;
    }
    const int bits = kind.component_bits != 0 ? kind.component_bits : raster.depth;
    checker.restrict(field, param::component_size, raster.component_bits.front(),
                     {static_cast<unsigned>(bits)}, where);
    if (raster.component_bits.size() > 1) {
        checker.restrict(field, param::component_size, raster.component_bits.back(),
                         {static_cast<unsigned>(bits)}, where);
    }
}

void check_band_kind(const Raster& raster, const SegmentField& field, const ImageKind& kind,
                     Checker& checker) {
    const bool one_band = raster.band_bits.size() == 1;
    if (raster.band_bits == raster.component_bits || (one_band && !kind.needs_bands)) return;
    if (field.each(param::bitcnt) != raster.band_bits || checker.has_refused(field.code)) return;
    checker.report("EC-9810", Harm::tolerated, field,
                   {fmt::format("{} does not allow these bands", name_of(*checker.function_set())),
                    "BITCNT " + listed(raster.component_bits), listed(raster.band_bits), action::accepted});
}

void check_sampling_kind(const Raster& raster, const SegmentField& field, const SegmentField* bands,
                         Checker& checker) {
    if (checker.has_refused(field.code)) return;
    // Only the Y of a colour image may have two samples.
    const std::vector<int> samples = field.each(param::hsample);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const bool may_be_two = i == 0 && raster.depth == 24 && is_luminance(raster.format);
        if (samples[i] == 2 && !may_be_two)
            checker.restrict(field, param::hsample, 2, {1}, " for this component");
    }
    if (bands == nullptr) return;
    const bool bands_last = bands->position > field.position;
    checker.report(
        bands_last ? Condition("EC-9801") : Condition("EC-CE01"), Harm::tolerated,
        bands_last ? *bands : field,
        {name_of(*checker.function_set()) + " does not allow Band Image and Image Subsampling together",
         "one of the two", "both", action::accepted});
}

void check_compression_kind(const Raster& raster, const Scope& scope, const ImageKind& kind,
                            const std::string& where, Checker& checker) {
    const SegmentField* encoding = scope.find(Code::encoding);
    const auto set = checker.function_set();
    const auto compression = static_cast<int>(raster.compression);
    if (encoding == nullptr || !values_in(set, param::comprid).contains(compression)) return;
    if (set == FunctionSet::fs14 && raster.recording == Recording::unpadded) {
        checker.restrict(*encoding, param::recid, (*encoding)[param::recid], {0x01}, " outside a mask");
    }
    if (raster.compression != Compression::jpeg) {
        // A compression for one bit on deeper bands has been reported as EC-9611.
        const bool deep = raster.band_bits.size() != static_cast<std::size_t>(raster.depth);
        if (!deep) checker.restrict(*encoding, param::comprid, compression, kind.compressions, where);
    } else if (raster.depth == 4 && !is_tiled(set)) {
        checker.report("EC-9611", Harm::tolerated, place_in(scope, Code::ide_size),
                       {"JPEG cannot code an IDE size of 4", "8 or 24 bits", "4", action::accepted});
    }
}

// FS45 has JPEG at half resolution and all else at full; FS48 has JPEG at either.
void check_relative_resolution(const Raster& raster, const Scope& scope, Checker& checker) {
    const SegmentField* size = scope.own.find(Code::tile_size);
    const FunctionSet set = *checker.function_set();
    if (set < FunctionSet::fs45 || size == nullptr || !size->usable) return;
    const Values allowed = raster.compression != Compression::jpeg ? Values{1}
                           : set == FunctionSet::fs45              ? Values{2}
                                                                   : Values{1, 2};
    checker.restrict(*size, param::relres, param::relres.in(size->data, 1), allowed,
                     " with " + name_of(raster.compression));
}

}  // namespace

void check_image_kind(const Raster& raster, const Scope& scope, Checker& checker) {
    if (!checker.function_set()) return;
    if (scope.role == Role::mask) return check_mask_kind(scope, checker);
    check_relative_resolution(raster, scope, checker);
    const ImageKind* kind = find_image_kind(*checker.function_set(), raster.depth, raster.format);
    if (kind == nullptr) return;  // the depth has been reported

    const std::string where = fmt::format(" with an IDE size of {}", raster.depth);
    check_compression_kind(raster, scope, *kind, where, checker);
    if (const SegmentField* structure = scope.find(Code::ide_structure)) {
        check_structure_kind(raster, *structure, *kind, where, checker);
    } else if (kind->component_bits != 0) {
        report_required(Code::ide_structure, raster, scope, checker);
    }
    const SegmentField* bands = band_image_of(scope);
    if (bands != nullptr) {
        check_band_kind(raster, *bands, *kind, checker);
    } else if (kind->needs_bands) {
        report_required(Code::band_image, raster, scope, checker);
    }
    if (const SegmentField* sampling = scope.find(Code::subsampling)) {
        check_sampling_kind(raster, *sampling, bands, checker);
    }
}

}  // namespace platen::ioca
