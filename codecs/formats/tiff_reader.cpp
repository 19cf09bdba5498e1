#include "codecs/formats/orientation.hpp"
#include "codecs/formats/readers.hpp"
#include "codecs/formats/tiff_page_reader.hpp"
#include "codecs/jpeg/exif.hpp"

namespace platen::codecs {
namespace {

class TiffReader final : public PictureReader {
public:
    TiffReader(ByteView bytes, const Limits& limits) : input_(bytes), limits_(limits) {}

    std::optional<DecodedPicture> next() override {
        TIFF* const tiff = input_.handle();
        if (tiff == nullptr) {
            if (std::exchange(stuck_, true)) return std::nullopt;
            return lost_page("the TIFF header");
        }
        while (!stuck_ && TIFFLastDirectory(tiff) == 0) {
            input_.take_complaint();
            if (TIFFReadDirectory(tiff) == 0) {
                // The chain can go on past a bad directory, but libtiff stays put where the chain loops.
                const std::uint64_t offset = TIFFCurrentDirOffset(tiff);
                stuck_ = std::exchange(last_bad_offset_, offset) == offset;
                if (!stuck_) return lost_page("the page's directory");
            } else if (!is_thumbnail_or_mask()) {
                return read_page();
            }
        }
        return std::nullopt;
    }

private:
    DecodedPicture lost_page(const std::string& part) {
        const std::string complaint = input_.take_complaint();
        return {{}, part + " cannot be read" + (complaint.empty() ? "" : ": " + complaint)};
    }

    /// Some writers flag true pages as reduced, so a thumbnail must also be narrower than its page.
    [[nodiscard]] bool is_thumbnail_or_mask() const {
        const auto kind = input_.tag<std::uint32_t>(TIFFTAG_SUBFILETYPE, 0);
        if ((kind & FILETYPE_MASK) != 0) return page_width_ != 0;
        return (kind & FILETYPE_REDUCEDIMAGE) != 0 &&
               input_.tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH, 0) < page_width_;
    }

    DecodedPicture read_page() {
        page_width_ = input_.tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH, 0);
        DecodedPicture page = read_tiff_pels(input_, limits_);
        const float x = input_.tag(TIFFTAG_XRESOLUTION, 0.0F);
        page.picture.resolution =
            resolution_from(x, input_.tag(TIFFTAG_YRESOLUTION, x),
                            input_.tag<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH));
        make_upright(page.picture, input_.tag<std::uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT));
        return page;
    }

    TiffInput input_;
    Limits limits_;
    std::uint32_t page_width_ = 0;
    std::optional<std::uint64_t> last_bad_offset_;
    bool stuck_ = false;
};

}  // namespace

std::unique_ptr<PictureReader> read_tiff(ByteView bytes, const Limits& limits) {
    return std::make_unique<TiffReader>(bytes, limits);
}

}  // namespace platen::codecs
