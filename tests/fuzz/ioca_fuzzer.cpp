// The first byte is the length of the descriptor, 0 for none. The descriptor and then the segment follow.
// Every Include Tile finds the segment from its first Begin Tile on.
#include <algorithm>
#include <cstdlib>

#include "codecs/base/error.hpp"
#include "ioca/fields/listing.hpp"
#include "ioca/read/reader.hpp"

using namespace platen;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const codecs::ByteView rest(data + 1, size - 1);
    const codecs::ByteView descriptor = rest.first(std::min<std::size_t>(data[0], rest.size()));
    const codecs::ByteView segment = rest.subspan(descriptor.size());
    (void)ioca::list_descriptor(descriptor);
    (void)ioca::list_segment(segment);

    ioca::ReadOptions options{.limits = {.image_pels = 1 << 18, .tiles = 200}};
    options.find_tile = [&](std::uint32_t) {
        return codecs::Bytes(std::find(segment.begin(), segment.end(), 0x8C), segment.end());
    };
    try {
        ioca::Image image =
            ioca::read_image(descriptor.empty() ? std::nullopt : std::optional(descriptor), segment, options);
        for (const ioca::Part& part : image.parts) {
            if (part.area.empty() || part.area.right() > image.width || part.area.bottom() > image.height)
                std::abort();
        }
        (void)ioca::flatten(std::move(image), options.limits);
    } catch (const codecs::Error& error) {
        if (error.kind() != codecs::ErrorKind::limit) std::abort();
    }
    return 0;
}
