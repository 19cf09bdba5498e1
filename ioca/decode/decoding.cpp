#include "ioca/decode/decoding.hpp"

#include <fmt/format.h>

#include "ioca/decode/jpeg_data.hpp"
#include "ioca/decode/pel_ops.hpp"
#include "ioca/decode/samples.hpp"

namespace platen::ioca {
namespace {

DecodedRaster decode_bilevel(const Raster& raster, int width, int height, PelBudget& budget,
                             Checker& checker) {
    if (raster.streams.front().empty()) return {{codecs::Bitmap(width, height)}};
    BandDecoder decoder(raster, raster.streams.front(), budget.limits(), checker);
    codecs::Bitmap bitmap = decoder.decode_bitmap(width, height);
    if (bitmap.width() > width) {
        budget.spend(bitmap.width(), bitmap.height());
    } else if (bitmap.height() > height) {
        budget.spend(width, bitmap.height() - height);
    }
    return {{std::move(bitmap)}, decoder.take_g4()};
}

std::optional<DecodedRaster> decode_contone(const Raster& raster, int width, int height, PelBudget& budget,
                                            Checker& checker) {
    if (is_subsampled(raster) && !has_byte_components(raster)) {
        checker.report(
            "EC-CE10", Harm::undecoded, raster.encoding_place,
            {"Platen reads subsampled components of 8 bits only", "8 bits a component",
             fmt::format("an IDE of {} bits", raster.depth), "the data is neither checked nor drawn"});
        return std::nullopt;
    }
    std::vector<Plane> planes(raster.streams.size());
    int reached = 0;
    for (std::size_t band = 0; band < planes.size(); ++band) {
        if ((planes[band].absent = raster.streams[band].empty())) {
            reached = std::max(reached, height);
            continue;
        }
        if (width == 0) {
            // Only bands of one bit can tell their width.
            width = BandDecoder(raster, raster.streams[band], budget.limits(), checker)
                        .decode_bitmap(0, height)
                        .width();
            if (width == 0) return std::nullopt;

            budget.spend(width, height, raster.depth);
        }
        const BandShape shape = shape_of_band(raster, band, width, height);
        if (is_subsampled(raster)) budget.spend(shape.units, shape.rows, shape.unit_bits);
        planes[band] =
            BandDecoder(raster, raster.streams[band], budget.limits(), checker).decode_plane(shape);
        const int rows = height_of_plane(raster, band, planes[band]);
        if (rows > std::max(height, reached))
            budget.spend(width, rows - std::max(height, reached), raster.depth);
        reached = std::max(reached, rows);
    }
    if (height != 0 && (planes.size() > 1 || is_subsampled(raster))) reached = std::min(reached, height);
    return DecodedRaster{{assemble_pixmap(raster, planes, width, reached)}};
}

template <typename Pels>
void undo_direction(Pels& pels, Recording recording) {
    if (recording == Recording::external) {
        pels = turned_left(pels);
        return;
    }
    for (int y = 0; y < pels.height() / 2; ++y) {
        std::swap_ranges(pels.row(y).begin(), pels.row(y).end(), pels.row(pels.height() - 1 - y).begin());
    }
}

}  // namespace

void PelBudget::spend(std::int64_t width, std::int64_t height, int depth) {
    codecs::check_image_size(width, height, limits_);
    // Each row of a bitmap takes a word or two, however narrow it is.
    constexpr std::int64_t word_bits = 64;
    const std::int64_t charged_width =
        height > 16 * word_bits && width > 0 ? std::max(width, word_bits) : width;
    spent_ += static_cast<std::uint64_t>(charged_width * height) * ((depth + 31) / 32);
    codecs::check_limit("image-pels", spent_, limits_.image_pels);
}

std::optional<DecodedRaster> decode_raster(const Raster& raster, PelBudget& budget, Checker& checker) {
    codecs::check_image_size(raster.width, raster.height, budget.limits());
    if (is_ncolor(raster.format) && !knows_all_colorants(raster)) {
        checker.report(
            "IOCA-COLOR-GUESSED", Harm::remark, raster.size_place,
            {"an nColor image has colorants that need colour management",
             "the names AFPC_Device_C and its kin", "others, or none", "they are drawn as process inks"});
    }
    // The one external recording runs up the columns (figure 17).
    const bool by_columns = raster.recording == Recording::external;
    const auto width = static_cast<int>(by_columns ? raster.height : raster.width);
    const auto height = static_cast<int>(by_columns ? raster.width : raster.height);
    std::optional<DecodedRaster> decoded;
    if (raster.compression == Compression::jpeg) {
        decoded = decode_jpeg_raster(raster, budget, checker);
    } else if (by_columns && (width == 0 || height == 0)) {
        checker.report(
            "EC-9411", Harm::lost, raster.size_place,
            {"data recorded by columns needs both of its sizes", "sizes above 0", "0", action::not_drawn});
    } else {
        budget.spend(width, height, raster.depth);
        decoded = raster.depth == 1 ? decode_bilevel(raster, width, height, budget, checker)
                                    : decode_contone(raster, width, height, budget, checker);
    }
    if (!decoded || decoded->picture.width() == 0 || decoded->picture.height() == 0) return std::nullopt;
    if (by_columns || raster.recording == Recording::bottom_to_top) {
        decoded->coded.reset();
        std::visit([&](auto& pels) { undo_direction(pels, raster.recording); }, decoded->picture.pels);
    }
    return decoded;
}

}  // namespace platen::ioca
