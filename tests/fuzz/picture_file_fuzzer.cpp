// PNG, TIFF, JPEG and PNM files. Whatever is decoded must survive a trip through our PNG.
#include <cstdlib>

#include "codecs/base/error.hpp"
#include "codecs/formats/picture_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen::codecs;
    const Limits limits{.image_pels = 1 << 16, .resource_bytes = 1 << 22};
    try {
        const auto reader = read_pictures({data, size}, limits);
        while (auto page = reader->next()) {
            const Picture flat = on_white(std::move(page->picture));
            if (flat.width() == 0 || (flat.pixmap() != nullptr && flat.pixmap()->model() == ColorModel::cmyk))
                continue;
            const Bytes png = encode_png(flat);
            if (read_pictures(png, limits)->next().value_or(DecodedPicture{}).picture.pels != flat.pels)
                std::abort();
        }
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
