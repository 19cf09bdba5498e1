#include <png.h>

#include <algorithm>
#include <csetjmp>
#include <new>

#include "codecs/formats/orientation.hpp"
#include "codecs/formats/readers.hpp"
#include "codecs/jpeg/exif.hpp"

namespace platen::codecs {
namespace {

class PngReader {
public:
    explicit PngReader(ByteView bytes)
        : rest_(bytes),
          png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, [](png_structp, const char*) {})),
          info_(png_create_info_struct(png_)) {
        if (info_ != nullptr) return;
        png_destroy_read_struct(&png_, nullptr, nullptr);
        throw std::bad_alloc();
    }
    ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;

    DecodedPicture read(const Limits& limits) {
        if (!attempt([this] { read_header(); })) return std::move(result_);
        check_image_size(width(), height(), limits);
        const std::vector<Rgb> colors = palette();
        const std::optional<int> black = black_index(colors);
        if (black && png_get_bit_depth(png_, info_) == 1 && png_get_valid(png_, info_, PNG_INFO_tRNS) == 0) {
            read_bilevel(*black);
        } else {
            read_tones(!colors.empty() && model_of_palette(colors) == ColorModel::grey, limits);
        }
        if (result_.fault.empty()) attempt([this] { png_read_end(png_, info_); });
        apply_chunks();
        return std::move(result_);
    }

private:
    [[noreturn]] static void fail(png_structp png, const char* message) {
        static_cast<PngReader*>(png_get_error_ptr(png))->result_.fault = message;
        png_longjmp(png, 1);
    }

    static void supply(png_structp png, std::uint8_t* to, std::size_t count) {
        ByteView& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
        if (count > rest.size()) png_error(png, "the file ends early");
        std::copy_n(rest.begin(), count, to);
        rest = rest.subspan(count);
    }

    /// Whether `calls` ran to their end. They are left by longjmp, so nothing in them may need destroying.
    template <typename Calls>
    bool attempt(const Calls& calls) {
        if (setjmp(png_jmpbuf(png_)) != 0) return false;
        calls();
        return true;
    }

    [[nodiscard]] std::uint32_t width() const { return png_get_image_width(png_, info_); }
    [[nodiscard]] std::uint32_t height() const { return png_get_image_height(png_, info_); }

    void read_header() {
        png_set_read_fn(png_, this, supply);
        png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
        // Reading in small pieces loses fewer rows of a file that is cut short.
        png_set_compression_buffer_size(png_, 1024);
        // Text and profiles are not used, and may inflate to any size.
        constexpr std::string_view wanted{"pHYs\0eXIf\0", 10};
        png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
        png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_AS_DEFAULT, as_bytes(wanted).data(), 2);
        png_read_info(png_, info_);
    }

    /// One-bit grey counts as having a palette.
    [[nodiscard]] std::vector<Rgb> palette() const {
        const int type = png_get_color_type(png_, info_);
        if (type == PNG_COLOR_TYPE_GRAY && png_get_bit_depth(png_, info_) == 1) return {black_rgb, white_rgb};
        png_color* entries = nullptr;
        int count = 0;
        if (type == PNG_COLOR_TYPE_PALETTE) png_get_PLTE(png_, info_, &entries, &count);
        std::vector<Rgb> colors;
        for (const png_color& entry : std::span(entries, count)) {
            colors.push_back({entry.red, entry.green, entry.blue});
        }
        return colors;
    }

    bool start_rows() {
        return attempt([this] {
            passes_ = png_set_interlace_handling(png_);
            png_read_update_info(png_, info_);
        });
    }

    void read_rows(std::span<std::uint8_t> rows) {
        const std::size_t row_bytes = rows.size() / height();
        attempt([&] {
            for (int pass = 0; pass < passes_; ++pass) {
                // As "display" rows, early passes fill the gaps that a damaged file would leave.
                for (std::size_t y = 0; y < height(); ++y) png_read_row(png_, nullptr, &rows[y * row_bytes]);
            }
        });
    }

    void read_bilevel(int black) {
        if (!start_rows()) return;
        const std::size_t row_bytes = png_get_rowbytes(png_, info_);
        Bytes rows(row_bytes * height(), black == 0 ? 0xFF : 0);
        read_rows(rows);
        Bitmap bitmap =
            Bitmap::from_packed(static_cast<int>(width()), static_cast<int>(height()), rows, row_bytes);
        if (black == 0) bitmap.invert();
        result_.picture.pels = std::move(bitmap);
    }

    void read_tones(bool grey_palette, const Limits& limits) {
        png_set_expand(png_);
        png_set_scale_16(png_);
        if (grey_palette) png_set_rgb_to_gray_fixed(png_, PNG_ERROR_ACTION_NONE, -1, -1);
        if (!start_rows()) return;
        const int channels = png_get_channels(png_, info_);
        Picture& picture = result_.picture;
        picture = blank_picture(width(), height(), channels < 3 ? ColorModel::grey : ColorModel::rgb,
                                channels % 2 == 0, limits);
        if (!picture.alpha) {
            read_rows(std::get<Pixmap>(picture.pels).samples());
            return;
        }
        const std::size_t row_bytes = png_get_rowbytes(png_, info_);
        Bytes rows(row_bytes * height(), 0xFF);
        read_rows(rows);
        for (int y = 0; y < picture.height(); ++y) set_interleaved_row(picture, y, tail(rows, y * row_bytes));
    }

    void apply_chunks() {
        constexpr unsigned centimetre = 3;
        result_.picture.resolution =
            resolution_from(png_get_x_pixels_per_meter(png_, info_) / 100.0,
                            png_get_y_pixels_per_meter(png_, info_) / 100.0, centimetre);
        png_uint_32 size = 0;
        std::uint8_t* exif = nullptr;
        if (png_get_eXIf_1(png_, info_, &size, &exif) != 0) {
            make_upright(result_.picture, read_exif({exif, size}).orientation);
        }
    }

    DecodedPicture result_;
    ByteView rest_;
    png_structp png_;
    png_infop info_;
    int passes_ = 1;
};

}  // namespace

DecodedPicture read_png(ByteView bytes, const Limits& limits) {
    return PngReader(bytes).read(limits);
}

}  // namespace platen::codecs
