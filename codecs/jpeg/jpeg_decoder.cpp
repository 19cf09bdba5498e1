#include <algorithm>

#include "codecs/base/error.hpp"
#include "codecs/jpeg/exif.hpp"
#include "codecs/jpeg/jpeg.hpp"
#include "codecs/jpeg/jpeg_errors.hpp"

// After jpeglib.h, which it needs.
#include <jerror.h>

namespace platen::codecs {
namespace {

struct SpaceEntry {
    JpegSpace space;
    J_COLOR_SPACE stored;
    J_COLOR_SPACE decoded;
    ColorModel model;
};

/// In the order of JpegSpace.
constexpr std::array<SpaceEntry, 5> jpeg_spaces{{
    {JpegSpace::grey, JCS_GRAYSCALE, JCS_GRAYSCALE, ColorModel::grey},
    {JpegSpace::rgb, JCS_RGB, JCS_RGB, ColorModel::rgb},
    {JpegSpace::ycbcr, JCS_YCbCr, JCS_RGB, ColorModel::rgb},
    {JpegSpace::cmyk, JCS_CMYK, JCS_CMYK, ColorModel::cmyk},
    {JpegSpace::ycck, JCS_YCCK, JCS_CMYK, ColorModel::cmyk},
}};

const SpaceEntry& entry_for(JpegSpace space) {
    return jpeg_spaces.at(static_cast<std::size_t>(space));
}

/// A frame header may leave the height to a DNL marker after the first scan (T.81, B.2.5), which libjpeg does
/// not take. Gives a copy with the height filled in, or no bytes if the stream needs none.
Bytes with_height_from_dnl(ByteView bytes) {
    constexpr std::string_view dnl{"\xFF\xDC\x00\x04", 4};
    constexpr std::size_t height_in_frame = 5;
    for (std::size_t at = 2; at + height_in_frame + 2 <= bytes.size() && bytes[at] == 0xFF;) {
        const std::uint8_t code = bytes[at + 1];
        const bool is_frame = (code & 0xF0) == 0xC0 && code != 0xC4 && code != 0xC8 && code != 0xCC;
        if (!is_frame) {
            at += code == 0xFF ? 1 : 2 + u16(bytes, at + 2);
            continue;
        }
        if (u16(bytes, at + height_in_frame) != 0) break;
        const std::size_t marker = as_text(bytes).find(dnl, at);
        if (marker == std::string_view::npos || marker + dnl.size() + 2 > bytes.size()) break;
        Bytes copy(bytes.begin(), bytes.end());
        std::copy_n(&bytes[marker + dnl.size()], 2, &copy[at + height_in_frame]);
        return copy;
    }
    return {};
}

class JpegDecoder {
public:
    explicit JpegDecoder(ByteView bytes)
        : patched_(with_height_from_dnl(bytes)), bytes_(patched_.empty() ? bytes : ByteView(patched_)) {
        coder_.err = &errors_;
        coder_.client_data = this;
        errors_.emit_message = [](j_common_ptr coder, int level) {
            if (level < 0) static_cast<JpegDecoder*>(coder->client_data)->take_warning();
        };
        progress_.progress_monitor = [](j_common_ptr coder) {
            static_cast<JpegDecoder*>(coder->client_data)->bound_scans();
        };
    }
    ~JpegDecoder() { jpeg_destroy_decompress(&coder_); }
    JpegDecoder(const JpegDecoder&) = delete;
    JpegDecoder& operator=(const JpegDecoder&) = delete;

    JpegInfo read_header();
    DecodedJpeg decode(const Limits& limits, const JpegOptions& options);

private:
    void read_rows();
    void take_warning();
    void bound_scans();
    void note_fault(std::string message, bool spoils_rows);
    [[nodiscard]] std::size_t position() const {
        return ran_out_ ? bytes_.size() : bytes_.size() - coder_.src->bytes_in_buffer;
    }

    Bytes patched_;
    ByteView bytes_;
    JpegErrors errors_;
    jpeg_progress_mgr progress_{};
    jpeg_decompress_struct coder_{};
    DecodedJpeg result_;
    std::optional<int> sound_rows_;  // set at the first fault in the coded data
    bool in_header_ = true;
    bool ran_out_ = false;
};

JpegInfo JpegDecoder::read_header() {
    const bool read = errors_.attempt([this] {
        jpeg_create_decompress(&coder_);
        jpeg_mem_src(&coder_, bytes_.data(), bytes_.size());
        jpeg_save_markers(&coder_, JPEG_APP0 + 1, 0xFFFF);
        jpeg_read_header(&coder_, TRUE);
    });
    if (!read) throw Error(ErrorKind::damaged, "the JPEG header cannot be read: " + errors_.message());
    in_header_ = false;
    const auto* entry = std::ranges::find(jpeg_spaces, coder_.jpeg_color_space, &SpaceEntry::stored);
    if (entry == jpeg_spaces.end()) {
        throw Error(ErrorKind::damaged, "a JPEG stream of " + std::to_string(coder_.num_components) +
                                            " components has no known colour space");
    }
    JpegInfo info{
        .width = static_cast<int>(coder_.image_width),
        .height = static_cast<int>(coder_.image_height),
        .components = coder_.num_components,
        .space = entry->space,
        .space_is_marked = coder_.saw_JFIF_marker != 0 || coder_.saw_Adobe_marker != 0,
        .inverted = entry->model == ColorModel::cmyk && coder_.saw_Adobe_marker != 0,
        .progressive = coder_.progressive_mode != 0,
        .arithmetic = coder_.arith_code != 0,
        // JFIF numbers its units one lower than TIFF.
        .resolution = resolution_from(coder_.X_density, coder_.Y_density, coder_.density_unit + 1U)};
    for (const auto* marker = coder_.marker_list; marker != nullptr; marker = marker->next) {
        constexpr std::string_view label{"Exif\0\0", 6};
        const ByteView data(marker->data, marker->data_length);
        if (!as_text(data).starts_with(label)) continue;
        const Exif exif = read_exif(data.subspan(label.size()));
        info.orientation = exif.orientation;
        if (!info.resolution) info.resolution = exif.resolution;
        break;
    }
    return info;
}

DecodedJpeg JpegDecoder::decode(const Limits& limits, const JpegOptions& options) {
    JpegInfo& info = result_.info = read_header();
    check_image_size(info.width, info.height, limits);
    if (options.space && static_cast<int>(entry_for(*options.space).model) == info.components) {
        info.space = *options.space;
    }
    info.inverted = options.inverted.value_or(info.inverted);
    const SpaceEntry& entry = entry_for(info.space);
    coder_.jpeg_color_space = entry.stored;
    coder_.out_color_space = entry.decoded;
    coder_.progress = &progress_;
    result_.pixmap.reset(info.width, info.height, entry.model);

    if (!errors_.attempt([this] { read_rows(); })) {
        note_fault(errors_.message(), true);
        sound_rows_ = std::min(sound_rows_.value_or(0), static_cast<int>(coder_.output_scanline));
    }
    result_.rows = sound_rows_.value_or(info.height);
    result_.bytes_used = position();
    return std::move(result_);
}

void JpegDecoder::read_rows() {
    Pixmap& pixmap = result_.pixmap;
    jpeg_start_decompress(&coder_);
    for (int y = 0; y < pixmap.height(); ++y) {
        const std::span<std::uint8_t> row = pixmap.row(y);
        std::uint8_t* samples = row.data();
        jpeg_read_scanlines(&coder_, &samples, 1);
        // Past a fault libjpeg makes up grey, unless a restart marker lets it find its place again.
        if (y >= sound_rows_.value_or(pixmap.height()) && (coder_.restart_interval == 0 || ran_out_)) {
            std::ranges::fill(row, pixmap.model() == ColorModel::cmyk ? 0 : 255);
            return;
        }
        if (!result_.info.inverted) continue;
        for (std::uint8_t& sample : row) sample = static_cast<std::uint8_t>(~sample);
    }
    jpeg_finish_decompress(&coder_);
}

void JpegDecoder::take_warning() {
    const int code = errors_.msg_code;
    if (code == JWRN_JPEG_EOF) ran_out_ = true;
    if (in_header_ || code == JWRN_NOT_SEQUENTIAL) return;
    if (code == JWRN_EXTRANEOUS_DATA) {
        // Scanners pad their scans with zeros. Any other byte left over shows that the decoder lost its
        // place.
        const std::size_t marker = position();
        const std::size_t skipped = std::min<std::size_t>(errors_.msg_parm.i[0], marker);
        const auto is_padding = [](std::uint8_t byte) { return byte == 0; };
        if (std::ranges::all_of(bytes_.subspan(marker - skipped, skipped).last(skipped / 2), is_padding))
            return;
    }
    // The Huffman decoder reads ahead, and warns again if it needs the bits that are missing.
    const bool may_be_whole = code == JWRN_JPEG_EOF && coder_.arith_code == 0;
    note_fault(errors_.message(), !may_be_whole);
}

void JpegDecoder::bound_scans() {
    constexpr int most_scans = 256;  // each costs a pass over the picture, and may be a few bytes long
    if (coder_.input_scan_number <= most_scans) return;
    note_fault("the JPEG stream has too many scans", true);
    errors_.abandon();
}

void JpegDecoder::note_fault(std::string message, bool spoils_rows) {
    if (result_.fault.empty()) {
        result_.fault = std::move(message);
        result_.fault_offset = position();
    }
    if (!spoils_rows || sound_rows_) return;
    // Once the first scan is in, every row has something to show.
    const int rows = static_cast<int>(coder_.input_iMCU_row) * coder_.max_v_samp_factor * DCTSIZE;
    const int height = result_.info.height;
    const bool one_scan = coder_.progressive_mode == 0 && coder_.comps_in_scan == coder_.num_components;
    if (coder_.input_scan_number > 1) {
        sound_rows_ = height;
    } else {
        sound_rows_ = std::min(one_scan ? static_cast<int>(coder_.output_scanline) : rows, height);
    }
}

}  // namespace

JpegInfo read_jpeg_info(ByteView bytes) {
    return JpegDecoder(bytes).read_header();
}

DecodedJpeg decode_jpeg(ByteView bytes, const Limits& limits, const JpegOptions& options) {
    return JpegDecoder(bytes).decode(limits, options);
}

}  // namespace platen::codecs
