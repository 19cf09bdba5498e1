#include "ioca/build/bitmap_data.hpp"

#include "codecs/abic/abic.hpp"
#include "ioca/fields/recording.hpp"

namespace platen::ioca {
namespace {

// Each row begins at the bit after the one before.
codecs::Bytes pack_without_padding(const codecs::Bitmap& bitmap) {
    const auto width = static_cast<std::size_t>(bitmap.width());
    const std::size_t size = (width * bitmap.height() + 7) / 8;
    codecs::Bytes bytes(size + 1);
    codecs::Bytes row((width + 7) / 8);
    for (int y = 0; y < bitmap.height(); ++y) {
        bitmap.get_packed_row(y, row);
        const std::size_t bit = width * y;
        for (std::size_t i = 0; i < row.size(); ++i) {
            bytes[bit / 8 + i] |= static_cast<std::uint8_t>(row[i] >> bit % 8);
            bytes[bit / 8 + i + 1] |= static_cast<std::uint8_t>(row[i] << (8 - bit % 8));
        }
    }
    bytes.resize(size);
    return bytes;
}

}  // namespace

codecs::Bytes encode_bitmap(const codecs::Bitmap& bitmap, Compression compression, Recording recording,
                            BitOrder order) {
    codecs::Bytes bytes;
    if (compression == Compression::none) {
        bytes = recording == Recording::unpadded ? pack_without_padding(bitmap) : bitmap.to_packed();
    } else {
        const auto width = static_cast<int>(recorded_bits(bitmap.width(), recording));
        const codecs::Bitmap padded = codecs::with_size(bitmap, width, bitmap.height());
        const auto fax = fax_coding_of(compression);
        bytes = fax ? codecs::encode_fax(padded, *fax) : codecs::encode_abic(padded);
    }
    if (order == BitOrder::right_to_left) reverse_bit_order(bytes);
    return bytes;
}

}  // namespace platen::ioca
