#include "codecs/formats/tiff_page_reader.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "codecs/formats/readers.hpp"

namespace platen::codecs {
namespace {

/// One decoded row of a strip or tile, cut to the picture.
struct TiffRow {
    std::uint32_t x;
    std::uint32_t y;
    std::uint32_t pels;
    unsigned plane;
    ByteView bytes;
};

class TiffPageReader {
public:
    TiffPageReader(TiffInput& input, const Limits& limits);
    DecodedPicture read();

private:
    void check_size() const;
    void find_alpha();
    void read_palette();
    [[nodiscard]] std::optional<ColorModel> direct_model() const;
    [[nodiscard]] std::optional<int> bilevel_black() const;
    void read_bilevel(int black);
    void read_tones(ColorModel model);
    void read_through_rgba();
    void read_rows(const std::function<void(const TiffRow&)>& take);
    std::uint32_t decode_piece(std::uint32_t index, std::uint32_t rows, std::size_t row_bytes, Bytes& out);
    void place_tones(const TiffRow& row);
    [[nodiscard]] std::uint32_t stored_sample(ByteView bytes, std::size_t index) const;
    [[nodiscard]] std::uint8_t in_8_bits(std::uint32_t sample) const;
    void divide_by_alpha();
    void note_fault(const std::string& message);

    TiffInput& input_;
    TIFF* tiff_;
    const Limits& limits_;
    std::uint32_t width_;
    std::uint32_t height_;
    unsigned bits_;
    unsigned samples_;
    unsigned format_;
    unsigned compression_;
    unsigned photometric_;
    bool planar_;
    std::vector<Rgb> palette_;
    std::optional<unsigned> alpha_sample_;
    bool premultiplied_ = false;
    DecodedPicture page_;
};

TiffPageReader::TiffPageReader(TiffInput& input, const Limits& limits)
    : input_(input),
      tiff_(input.handle()),
      limits_(limits),
      width_(input.tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH, 0)),
      height_(input.tag<std::uint32_t>(TIFFTAG_IMAGELENGTH, 0)),
      bits_(input.tag<std::uint16_t>(TIFFTAG_BITSPERSAMPLE, 1)),
      samples_(input.tag<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1)),
      format_(input.tag<std::uint16_t>(TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT)),
      compression_(input.tag<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE)),
      photometric_(input.tag<std::uint16_t>(TIFFTAG_PHOTOMETRIC, samples_ >= 3 ? PHOTOMETRIC_RGB
                                                                 : bits_ == 1  ? PHOTOMETRIC_MINISWHITE
                                                                               : PHOTOMETRIC_MINISBLACK)),
      planar_(input.tag<std::uint16_t>(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG) == PLANARCONFIG_SEPARATE) {}

DecodedPicture TiffPageReader::read() {
    if (width_ == 0 || height_ == 0) return {{}, "the page has no pels"};
    check_size();
    if (TIFFIsCODECConfigured(static_cast<std::uint16_t>(compression_)) == 0) {
        return {{}, "TIFF compression " + std::to_string(compression_) + " is not supported"};
    }
    if (compression_ == COMPRESSION_JPEG && photometric_ == PHOTOMETRIC_YCBCR && !planar_) {
        TIFFSetField(tiff_, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
        photometric_ = PHOTOMETRIC_RGB;
    }
    find_alpha();
    read_palette();
    if (const std::optional<int> black = bilevel_black()) {
        read_bilevel(*black);
    } else if (const std::optional<ColorModel> model = direct_model()) {
        read_tones(*model);
    } else {
        read_through_rgba();
    }
    if (premultiplied_) divide_by_alpha();
    return std::move(page_);
}

void TiffPageReader::check_size() const {
    check_image_size(width_, height_, limits_);
    if (TIFFIsTiled(tiff_) == 0) return;
    // Tiles are decoded whole, however far they overhang. Those no larger than the page cover under four
    // times it.
    const std::uint64_t tile_width = std::max(input_.tag(TIFFTAG_TILEWIDTH, width_), 1U);
    const std::uint64_t tile_height = std::max(input_.tag(TIFFTAG_TILELENGTH, height_), 1U);
    check_image_size(tile_width, tile_height, limits_);
    const auto covered = [](std::uint64_t pels, std::uint64_t tile) {
        return (pels + tile - 1) / tile * tile;
    };
    check_limit("image-pels", covered(width_, tile_width) * covered(height_, tile_height) / 4,
                limits_.image_pels);
}

void TiffPageReader::find_alpha() {
    std::uint16_t count = 0;
    const std::uint16_t* kinds = nullptr;
    if (TIFFGetField(tiff_, TIFFTAG_EXTRASAMPLES, &count, &kinds) == 0 || count >= samples_) return;
    for (unsigned index = 0; index < count && !alpha_sample_; ++index) {
        if (kinds[index] == EXTRASAMPLE_UNSPECIFIED) continue;
        alpha_sample_ = samples_ - count + index;
        premultiplied_ = kinds[index] == EXTRASAMPLE_ASSOCALPHA;
    }
}

void TiffPageReader::read_palette() {
    const std::uint16_t* red = nullptr;
    const std::uint16_t* green = nullptr;
    const std::uint16_t* blue = nullptr;
    if (photometric_ != PHOTOMETRIC_PALETTE || bits_ > 16) return;
    if (TIFFGetField(tiff_, TIFFTAG_COLORMAP, &red, &green, &blue) == 0) return;
    palette_.resize(std::size_t{1} << bits_);
    unsigned all = 0;
    for (std::size_t index = 0; index < palette_.size(); ++index)
        all |= red[index] | green[index] | blue[index];
    const int shift = all > 0xFF ? 8 : 0;  // some writers store 8-bit entries
    for (std::size_t index = 0; index < palette_.size(); ++index) {
        const auto level = [&](const std::uint16_t* table) {
            return static_cast<std::uint8_t>(table[index] >> shift);
        };
        palette_[index] = {level(red), level(green), level(blue)};
    }
}

std::optional<int> TiffPageReader::bilevel_black() const {
    if (bits_ != 1 || samples_ != 1 || input_.tag<std::uint32_t>(TIFFTAG_TILEWIDTH, 0) % 8 != 0)
        return std::nullopt;
    if (photometric_ == PHOTOMETRIC_MINISWHITE) return 1;
    if (photometric_ == PHOTOMETRIC_MINISBLACK || photometric_ == PHOTOMETRIC_MASK) return 0;
    return black_index(palette_);
}

/// The model of a page whose samples need only be unpacked.
std::optional<ColorModel> TiffPageReader::direct_model() const {
    constexpr unsigned most_samples = 16;
    const bool known_size =
        format_ == SAMPLEFORMAT_IEEEFP ? bits_ == 32 : bits_ == 32 || (bits_ >= 1 && bits_ <= 16);
    if (!known_size || samples_ > most_samples || compression_ == COMPRESSION_OJPEG) return std::nullopt;
    if (!palette_.empty()) return model_of_palette(palette_);
    if (photometric_ == PHOTOMETRIC_MINISWHITE || photometric_ == PHOTOMETRIC_MINISBLACK)
        return ColorModel::grey;
    if (photometric_ == PHOTOMETRIC_RGB && samples_ >= 3) return ColorModel::rgb;
    if (photometric_ == PHOTOMETRIC_SEPARATED && samples_ >= 4) return ColorModel::cmyk;
    return std::nullopt;
}

void TiffPageReader::read_bilevel(int black) {
    auto& bitmap = page_.picture.pels.emplace<Bitmap>(static_cast<int>(width_), static_cast<int>(height_));
    const std::size_t row_bytes = (width_ + 7) / 8;
    Bytes packed(row_bytes * height_, black == 0 ? 0xFF : 0);
    read_rows([&](const TiffRow& row) {
        std::ranges::copy(slice(row.bytes, 0, (row.pels + 7) / 8), &packed[row.y * row_bytes + row.x / 8]);
    });
    for (int y = 0; y < bitmap.height(); ++y)
        bitmap.set_packed_row(y, slice(packed, y * row_bytes, row_bytes));
    if (black == 0) bitmap.invert();
}

void TiffPageReader::read_tones(ColorModel model) {
    page_.picture = blank_picture(width_, height_, model, alpha_sample_.has_value(), limits_);
    read_rows([this](const TiffRow& row) { place_tones(row); });
}

/// For what needs libtiff's colour conversion: subsampled YCbCr, old JPEG, CIELAB, LogLuv.
void TiffPageReader::read_through_rgba() {
    std::array<char, 1024> objection{};
    if (TIFFRGBAImageOK(tiff_, objection.data()) == 0) {
        note_fault(objection.data());
        return;
    }
    page_.picture = blank_picture(width_, height_, ColorModel::rgb, false, limits_);
    std::vector<std::uint32_t> raster(std::size_t{width_} * height_, ~0U);
    const int as_stored = input_.tag<std::uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
    input_.take_complaint();
    const bool read = TIFFReadRGBAImageOriented(tiff_, width_, height_, raster.data(), as_stored, 1) != 0;
    if (const std::string complaint = input_.take_complaint(); !read || !complaint.empty())
        note_fault(complaint);
    std::uint8_t* to = std::get<Pixmap>(page_.picture.pels).samples().data();
    for (const std::uint32_t pel : raster) {
        // libtiff multiplies alpha in, so adding what is transparent lays the picture on white.
        for (const std::uint32_t level : {TIFFGetR(pel), TIFFGetG(pel), TIFFGetB(pel)}) {
            *to++ = static_cast<std::uint8_t>(std::min(level + 255 - TIFFGetA(pel), 255U));
        }
    }
}

void TiffPageReader::read_rows(const std::function<void(const TiffRow&)>& take) {
    const bool tiled = TIFFIsTiled(tiff_) != 0;
    const std::uint32_t piece_width = tiled ? input_.tag(TIFFTAG_TILEWIDTH, width_) : width_;
    const std::uint32_t piece_height = tiled ? input_.tag(TIFFTAG_TILELENGTH, height_)
                                             : std::min(input_.tag(TIFFTAG_ROWSPERSTRIP, height_), height_);
    const std::uint64_t row_bytes = tiled ? TIFFTileRowSize64(tiff_) : TIFFScanlineSize64(tiff_);
    const std::uint64_t row_bits = std::uint64_t{piece_width} * bits_ * (planar_ ? 1 : samples_);
    if (piece_width == 0 || piece_height == 0 || row_bytes != (row_bits + 7) / 8) {
        note_fault("the strips or tiles have no usable size");
        return;
    }
    check_limit("resource-bytes", row_bytes * piece_height, limits_.resource_bytes);
    Bytes piece;
    std::uint32_t index = 0;
    for (unsigned plane = 0; plane < (planar_ ? samples_ : 1); ++plane) {
        for (std::uint32_t top = 0; top < height_; top += piece_height) {
            for (std::uint32_t left = 0; left < width_; left += piece_width) {
                const std::uint32_t shown = std::min(piece_height, height_ - top);
                const std::uint32_t rows =
                    decode_piece(index++, tiled ? piece_height : shown, row_bytes, piece);
                for (std::uint32_t y = 0; y < std::min(rows, shown); ++y) {
                    take({left, top + y, std::min(piece_width, width_ - left), plane,
                          slice(piece, y * row_bytes, row_bytes)});
                }
            }
        }
    }
}

/// Decodes a strip or tile, and tells how many of its rows are worth having.
std::uint32_t TiffPageReader::decode_piece(std::uint32_t index, std::uint32_t rows, std::size_t row_bytes,
                                           Bytes& out) {
    // libtiff would refuse the whole of a piece that runs past the end of the file.
    ByteView stored = tail(input_.bytes(), TIFFGetStrileOffset(tiff_, index));
    const std::uint64_t longest_coding = 16 * (std::uint64_t{rows} * row_bytes + 1024);
    stored = stored.first(
        std::min({std::uint64_t{stored.size()}, TIFFGetStrileByteCount(tiff_, index), longest_coding}));
    if (stored.empty()) {
        note_fault("a strip or tile has no data");
        return 0;
    }
    Bytes coded(stored.begin(), stored.end());  // libtiff reverses bits in place
    const auto decodes = [&](std::uint32_t count) {
        out.assign(count * row_bytes, 0);
        input_.take_complaint();
        const bool read = TIFFReadFromUserBuffer(tiff_, index, coded.data(), std::ssize(coded), out.data(),
                                                 std::ssize(out)) != 0;
        const std::string complaint = input_.take_complaint();
        if (!read || !complaint.empty()) note_fault(complaint);
        return read &&
               (complaint.empty() || compression_ == COMPRESSION_CCITTFAX3);  // G3 recovers at each EOL
    };
    if (decodes(rows)) return rows;
    // libtiff does not say how far it came.
    std::uint32_t sound = 0;
    for (std::uint32_t broken = rows; broken - sound > 1;) {
        const std::uint32_t middle = sound + (broken - sound) / 2;
        (decodes(middle) ? sound : broken) = middle;
    }
    return sound > 0 && decodes(sound) ? sound : 0;
}

std::uint32_t TiffPageReader::stored_sample(ByteView bytes, std::size_t index) const {
    if (bits_ % 8 == 0) {  // libtiff has put these in the machine's order
        std::uint32_t sample = 0;
        for (std::size_t byte = bits_ / 8; byte-- > 0;)
            sample = sample << 8 | bytes[index * (bits_ / 8) + byte];
        return sample;
    }
    const std::size_t first = index * bits_ / 8;
    const std::size_t end_bit = (index + 1) * bits_;
    return unsigned_at(bytes, first, (end_bit + 7) / 8 - first) >> (-end_bit & 7) & ((1U << bits_) - 1);
}

std::uint8_t TiffPageReader::in_8_bits(std::uint32_t sample) const {
    if (format_ == SAMPLEFORMAT_IEEEFP) {
        const double level = std::bit_cast<float>(sample);
        return level > 0 ? static_cast<std::uint8_t>(std::lround(std::min(level, 1.0) * 255)) : 0;
    }
    if (format_ == SAMPLEFORMAT_INT) sample ^= 1U << (bits_ - 1);
    if (bits_ == 8) return static_cast<std::uint8_t>(sample);
    const std::uint64_t greatest = (std::uint64_t{1} << bits_) - 1;
    return static_cast<std::uint8_t>((sample * std::uint64_t{255} + greatest / 2) / greatest);
}

void TiffPageReader::place_tones(const TiffRow& row) {
    auto& pixmap = std::get<Pixmap>(page_.picture.pels);
    const unsigned components = pixmap.components();
    const int y = static_cast<int>(row.y);
    std::uint8_t* colors = &pixmap.row(y)[std::size_t{row.x} * components];
    const std::size_t step = planar_ ? 1 : samples_;
    const std::uint8_t flip = photometric_ == PHOTOMETRIC_MINISWHITE ? 0xFF : 0;
    if (bits_ == 8 && format_ == SAMPLEFORMAT_UINT && samples_ == components && step == components &&
        flip == 0 && palette_.empty()) {
        std::copy_n(row.bytes.begin(), row.pels * step, colors);
        return;
    }
    for (unsigned offset = 0; offset < step; ++offset) {
        const unsigned channel = row.plane + offset;
        for (std::size_t x = 0; x < row.pels; ++x) {
            const std::uint32_t sample = stored_sample(row.bytes, x * step + offset);
            if (channel == alpha_sample_ && page_.picture.alpha) {
                page_.picture.alpha->row(y)[row.x + x] = in_8_bits(sample);
            } else if (palette_.empty() && channel < components) {
                colors[x * components + channel] = in_8_bits(sample) ^ flip;
            } else if (channel == 0) {
                const Rgb color = palette_[sample];
                std::copy_n(std::array{color.red, color.green, color.blue}.begin(), components,
                            &colors[x * components]);
            }
        }
    }
}

void TiffPageReader::divide_by_alpha() {
    if (!page_.picture.alpha) return;
    auto& pixmap = std::get<Pixmap>(page_.picture.pels);
    const int flip = photometric_ == PHOTOMETRIC_MINISWHITE ? 0xFF : 0;
    std::uint8_t* sample = pixmap.samples().data();
    for (const int opacity : page_.picture.alpha->samples()) {
        for (int c = 0; c < pixmap.components(); ++c, ++sample) {
            if (opacity == 0 || opacity == 255) continue;
            *sample = static_cast<std::uint8_t>(
                std::min(((*sample ^ flip) * 255 + opacity / 2) / opacity, 255) ^ flip);
        }
    }
}

void TiffPageReader::note_fault(const std::string& message) {
    if (page_.fault.empty()) page_.fault = message.empty() ? "the coded data is damaged" : message;
}

}  // namespace

DecodedPicture read_tiff_pels(TiffInput& input, const Limits& limits) {
    return TiffPageReader(input, limits).read();
}

}  // namespace platen::codecs
