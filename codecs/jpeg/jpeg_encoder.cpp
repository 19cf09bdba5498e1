#include <algorithm>

#include "codecs/base/error.hpp"
#include "codecs/base/narrow.hpp"
#include "codecs/jpeg/jpeg.hpp"
#include "codecs/jpeg/jpeg_errors.hpp"

namespace platen::codecs {
namespace {

class JpegEncoder {
public:
    JpegEncoder() {
        coder_.err = &errors_;
        coder_.client_data = this;
        destination_.init_destination = [](j_compress_ptr coder) { grow(coder); };
        destination_.empty_output_buffer = grow;
        destination_.term_destination = [](j_compress_ptr) {};
    }
    ~JpegEncoder() { jpeg_destroy_compress(&coder_); }
    JpegEncoder(const JpegEncoder&) = delete;
    JpegEncoder& operator=(const JpegEncoder&) = delete;

    Bytes encode(const Pixmap& pixmap, std::optional<Resolution> resolution, int quality) {
        Bytes row(pixmap.bytes_per_row());
        const std::uint8_t flip = pixmap.model() == ColorModel::cmyk ? 0xFF : 0;
        const bool written = errors_.attempt([&] {
            start(pixmap, resolution, quality);
            for (int y = 0; y < pixmap.height(); ++y) {
                std::ranges::transform(pixmap.row(y), row.begin(),
                                       [flip](std::uint8_t sample) -> std::uint8_t { return sample ^ flip; });
                std::uint8_t* samples = row.data();
                jpeg_write_scanlines(&coder_, &samples, 1);
            }
            jpeg_finish_compress(&coder_);
        });
        if (!written) throw Error(ErrorKind::unwritable, "cannot write JPEG: " + errors_.message());
        out_.resize(out_.size() - destination_.free_in_buffer);
        return std::move(out_);
    }

private:
    static boolean grow(j_compress_ptr coder) {
        Bytes& out = static_cast<JpegEncoder*>(coder->client_data)->out_;
        const std::size_t full = out.size();
        out.resize(2 * full + 16384);
        coder->dest->next_output_byte = out.data() + full;
        coder->dest->free_in_buffer = out.size() - full;
        return TRUE;
    }

    void start(const Pixmap& pixmap, std::optional<Resolution> resolution, int quality) {
        jpeg_create_compress(&coder_);
        coder_.dest = &destination_;
        coder_.image_width = pixmap.width();
        coder_.image_height = pixmap.height();
        coder_.input_components = pixmap.components();
        coder_.in_color_space = pixmap.model() == ColorModel::grey  ? JCS_GRAYSCALE
                                : pixmap.model() == ColorModel::rgb ? JCS_RGB
                                                                    : JCS_CMYK;
        jpeg_set_defaults(&coder_);
        jpeg_set_quality(&coder_, quality, TRUE);
        if (resolution) {
            const auto density = [](double value) {
                return static_cast<UINT16>(std::clamp(round_to_int(value), 1, 0xFFFF));
            };
            coder_.write_JFIF_header = TRUE;
            coder_.density_unit = 1;  // an inch
            coder_.X_density = density(resolution->x);
            coder_.Y_density = density(resolution->y);
        }
        jpeg_start_compress(&coder_, TRUE);
    }

    JpegErrors errors_;
    jpeg_destination_mgr destination_{};
    jpeg_compress_struct coder_{};
    Bytes out_;
};

}  // namespace

Bytes encode_jpeg(const Pixmap& pixmap, std::optional<Resolution> resolution, int quality) {
    return JpegEncoder().encode(pixmap, resolution, quality);
}

}  // namespace platen::codecs
