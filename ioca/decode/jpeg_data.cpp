#include "ioca/decode/jpeg_data.hpp"

#include <fmt/format.h>

#include <utility>

#include "codecs/base/error.hpp"
#include "codecs/jpeg/jpeg.hpp"
#include "ioca/decode/pel_ops.hpp"
#include "ioca/decode/samples.hpp"

namespace platen::ioca {
namespace {

using codecs::JpegSpace;

class JpegRasterDecoder {
public:
    JpegRasterDecoder(const Raster& raster, PelBudget& budget, Checker& checker)
        : raster_(raster), budget_(budget), checker_(checker) {}

    std::optional<DecodedRaster> decode_interleaved() {
        const DataStream& stream = raster_.streams.front();
        Bytes data = stream.joined(raster_.bit_order);
        const auto info = read_header(stream, data, raster_.component_bits.size());
        if (!info) return std::nullopt;

        // Data said to be RGB is YCbCr unless the stream says otherwise (appendix B). What libjpeg cannot
        // convert is taken from it raw.
        const bool ycc = info->components == 3 && is_luminance(raster_.format);
        const bool red_first = ycc && raster_.format == ColorFormat::ycrcb && !info->space_is_marked;
        const bool names_colors = is_ncolor(raster_.format) && info->components * 8 == raster_.depth;
        const bool raw = red_first || (ycc && raster_.subtractive) || names_colors;
        codecs::JpegOptions options{std::nullopt, raster_.subtractive && !raw};
        if (raw) options.space = info->components == 3 ? JpegSpace::rgb : JpegSpace::cmyk;
        codecs::Pixmap pixmap = decode(stream, data, options);
        if (pixmap.empty()) return std::nullopt;

        if (raw) {
            Raster plain = with_byte_components(info->components, 1);
            if (ycc && !red_first) plain.format = ColorFormat::ycbcr;
            const Plane plane = plane_of(pixmap);
            pixmap = assemble_pixmap(plain, {&plane, 1}, pixmap.width(), pixmap.height());
        }
        DecodedRaster decoded{{std::move(pixmap)}};
        if (!raw && intact_ && !info->arithmetic) {
            decoded.coded = codecs::CodedPicture{codecs::CodedPicture::Coding::jpeg, std::move(data), 0,
                                                 raster_.subtractive};
        }
        return decoded;
    }

    std::optional<DecodedRaster> decode_bands() {
        const std::size_t bands = raster_.streams.size();
        if (bands != raster_.component_bits.size()) {
            report(raster_.encoding_place, "JPEG bands must be one for each component", "other bands",
                   Harm::lost);
            return std::nullopt;
        }
        std::vector<Plane> planes(bands);
        auto width = static_cast<int>(raster_.width);
        auto height = static_cast<int>(raster_.height);
        bool sized = false;
        for (std::size_t band = 0; band < bands; ++band) {
            const DataStream& stream = raster_.streams[band];
            planes[band].absent = stream.empty();
            const Bytes data = stream.joined(raster_.bit_order);
            const auto info = stream.empty() ? std::nullopt : read_header(stream, data, 1);
            if (!info || info->components != 1) continue;
            codecs::Pixmap pixmap = decode(stream, data, {std::nullopt, false});
            if (pixmap.empty()) continue;
            if (!std::exchange(sized, true)) {
                width = pixmap.width();
                height = pixmap.height();
            } else if (pixmap.width() != width || pixmap.height() != height) {
                report(stream.place_of_byte(0), "the JPEG bands differ in size",
                       fmt::format("{} x {} pels", pixmap.width(), pixmap.height()), Harm::lost);
                continue;
            }
            planes[band] = plane_of(pixmap);
            planes[band].rows = std::min(planes[band].rows, good_rows_);
        }
        if (!sized) budget_.spend(raster_.width, raster_.height, raster_.depth);
        const auto count = static_cast<int>(bands);
        return DecodedRaster{{assemble_pixmap(with_byte_components(count, count), planes, width, height)}};
    }

private:
    static Plane plane_of(const codecs::Pixmap& pixmap) {
        return {Bytes(pixmap.samples().begin(), pixmap.samples().end()), pixmap.bytes_per_row(),
                pixmap.height()};
    }

    // JPEG has undone its own subsampling.
    [[nodiscard]] Raster with_byte_components(int components, int bands) const {
        Raster plain = raster_;
        plain.gray_coded = false;
        plain.component_bits.assign(components, 8);
        plain.sampling.assign(components, {});
        plain.band_bits.assign(bands, 8 * components / bands);
        return plain;
    }

    void report(const Place& place, std::string message, std::string found, Harm harm) {
        checker_.report("EC-9511", harm, place,
                        {std::move(message), "JPEG data of the stated kind", std::move(found),
                         harm == Harm::lost ? "what decodes is drawn" : "the JPEG header is followed"});
    }

    std::optional<codecs::JpegInfo> read_header(const DataStream& stream, ByteView data,
                                                std::size_t components) {
        codecs::JpegInfo info;
        try {
            info = codecs::read_jpeg_info(data);
        } catch (const codecs::Error& error) {
            if (error.kind() == codecs::ErrorKind::limit) throw;
            report(stream.place_of_byte(0), "the data does not decode as JPEG", error.what(), Harm::lost);
            return std::nullopt;
        }
        if (static_cast<std::size_t>(info.components) != components) {
            report(stream.place_of_byte(0),
                   fmt::format("the JPEG data should have {} components", components),
                   fmt::format("{} components", info.components),
                   raster_.streams.size() > 1 ? Harm::lost : Harm::tolerated);
        }
        // Up to four bands count as one picture.
        if (headers_++ % 4 == 0 || std::int64_t{info.width} * info.height > paid_pels_) {
            budget_.spend(info.width, info.height);
            paid_pels_ = std::int64_t{info.width} * info.height;
        }
        return info;
    }

    // Cuts a tile out of its padding. Any other difference of size is EC-9401.
    codecs::Pixmap fit(codecs::Pixmap pixmap) {
        const std::int64_t width = raster_.width != 0 ? raster_.width : pixmap.width();
        const std::int64_t height = raster_.height != 0 ? raster_.height : pixmap.height();
        const bool exact = pixmap.width() == width && pixmap.height() == height;
        if (exact && raster_.pad_left + raster_.pad_top == 0) return pixmap;
        constexpr int largest_unit = 32;
        const auto covers = [](int size, std::int64_t needed) {
            return size >= needed && size < needed + largest_unit;
        };
        if (raster_.role == Role::tile && covers(pixmap.width(), raster_.pad_left + width) &&
            covers(pixmap.height(), raster_.pad_top + height)) {
            intact_ = false;
            good_rows_ = std::max(0, good_rows_ - raster_.pad_top);
            return cut(pixmap, {raster_.pad_left, raster_.pad_top, width, height});
        }
        const bool lost =
            pixmap.width() < width || pixmap.height() < height || (raster_.role != Role::image && !exact);
        const auto text = [](auto across, auto down) { return fmt::format("{} x {} pels", across, down); };
        const std::string found = text(pixmap.width(), pixmap.height());
        const std::string expected = text(raster_.pad_left + width, raster_.pad_top + height);
        checker_.report("EC-9401", lost ? Harm::lost : Harm::tolerated, raster_.size_place,
                        {fmt::format("the JPEG data has {}, not {}", found, expected), expected, found,
                         "the size of the data is used"});
        return pixmap;
    }

    codecs::Pixmap decode(const DataStream& stream, ByteView data, const codecs::JpegOptions& options) {
        codecs::DecodedJpeg jpeg;
        try {
            jpeg = codecs::decode_jpeg(data, budget_.limits(), options);
        } catch (const codecs::Error& error) {
            if (error.kind() == codecs::ErrorKind::limit) throw;
            jpeg.fault = error.what();
        }
        good_rows_ = jpeg.pixmap.height();
        if (!jpeg.fault.empty()) {
            intact_ = false;
            if (jpeg.fault_offset + 2 >= data.size()) good_rows_ = jpeg.rows;
            report(stream.place_of_byte(jpeg.fault_offset),
                   fmt::format("the data does not decode (JPEG): row {}, bit {}: {}", jpeg.rows,
                               8 * jpeg.fault_offset, jpeg.fault),
                   fmt::format("a fault at row {}, bit {}", jpeg.rows, 8 * jpeg.fault_offset), Harm::lost);
        }
        return jpeg.pixmap.empty() ? codecs::Pixmap{} : fit(std::move(jpeg.pixmap));
    }

    const Raster& raster_;
    PelBudget& budget_;
    Checker& checker_;
    bool intact_ = true;  // the pixmap is all of a sound stream
    int good_rows_ = 0;   // of the latest stream
    int headers_ = 0;
    std::int64_t paid_pels_ = 0;
};

}  // namespace

std::optional<DecodedRaster> decode_jpeg_raster(const Raster& raster, PelBudget& budget, Checker& checker) {
    JpegRasterDecoder decoder(raster, budget, checker);
    return raster.streams.size() == 1 && !raster.streams.front().empty() ? decoder.decode_interleaved()
                                                                         : decoder.decode_bands();
}

}  // namespace platen::ioca
