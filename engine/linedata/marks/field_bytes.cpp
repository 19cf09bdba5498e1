#include "engine/linedata/marks/field_bytes.hpp"

#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/triplets.hpp"

namespace platen::engine::linedata {

void put_any_field(Bytes& out, FieldId id, ByteView data) {
    constexpr int introducer_bytes = 8;
    out.push_back(0x5A);
    codecs::put(out, std::ssize(data) + introducer_bytes, 2);
    codecs::put(out, static_cast<std::uint32_t>(id), 3);
    codecs::put(out, 0, 3);
    codecs::append(out, data);
}

void put_name_triplet(Bytes& out, std::uint8_t type, ByteView name) {
    Bytes data{type, layout::qualified_name::as_characters};
    codecs::append(data, name);
    put_triplet(out, TripletId::qualified_name, data);
}

void overwrite(Bytes& bytes, std::size_t at, std::int64_t value, std::size_t size) {
    for (std::size_t index = size; index-- != 0; value >>= 8)
        bytes.at(at + index) = static_cast<std::uint8_t>(value);
}

std::int64_t axes_at(int degrees) {
    constexpr int minute_bits = 7;
    return std::int64_t{degrees % 360} << (minute_bits + 16) | (degrees + 90) % 360 << minute_bits;
}

}  // namespace platen::engine::linedata
