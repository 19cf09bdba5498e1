#include "engine/linedata/marks/page_area.hpp"

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/triplets.hpp"
#include "engine/linedata/marks/field_bytes.hpp"

namespace platen::engine::linedata {

Spot turned(const Spot& spot, int degrees, const DataMap& map) {
    Spot result = spot;
    while (result.degrees != degrees) {
        result = {{.inline_position = result.position.baseline,
                   .baseline = map.inline_extent(result.degrees) - result.position.inline_position},
                  (result.degrees + 90) % 360};
    }
    return result;
}

PagePoint on_page(LinePosition position, int degrees, const DataMap& map) {
    const auto [x, y] = turned({position, degrees}, 0, map).position;
    return {x, y};
}

void put_page_area(Bytes& out, const DataMap& map, int degrees, ByteView units, int width, int height) {
    constexpr std::uint8_t position_id = 1;
    constexpr std::uint8_t actual_size = 2;
    Bytes data;
    put_triplet(data, TripletId::descriptor_position, std::array{position_id});
    put_triplet(data, TripletId::measurement_units, units);
    Bytes size{actual_size};
    codecs::put(size, width, 3);
    codecs::put(size, height, 3);
    put_triplet(data, TripletId::object_area_size, size);
    put_field(out, FieldId::OBD, data);

    namespace obp = layout::obp;
    const PagePoint corner = on_page({}, degrees, map);
    data.assign(obp::reference.offset + 1, 0);
    data[obp::id.offset] = position_id;
    data[obp::length.offset] = obp::reference.offset;
    overwrite(data, obp::x.offset, corner.x, obp::x.size);
    overwrite(data, obp::y.offset, corner.y, obp::y.size);
    overwrite(data, obp::x_rotation.offset, axes_at(degrees), 4);
    overwrite(data, obp::content_x_rotation.offset, axes_at(0), 4);
    data[obp::reference.offset] = static_cast<std::uint8_t>(obp::Reference::page);
    put_field(out, FieldId::OBP, data);
}

}  // namespace platen::engine::linedata
