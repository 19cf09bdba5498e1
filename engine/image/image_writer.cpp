#include "engine/image/image_writer.hpp"

#include "engine/modca/field_writer.hpp"
#include "engine/modca/triplets.hpp"
#include "ioca/fields/parameters.hpp"

namespace platen::engine {
namespace {

constexpr std::uint8_t object_area_id = 1;

// The area has the units and the size of the image's presentation space, so nothing is scaled.
Bytes object_area_for(ByteView descriptor) {
    namespace param = ioca::param;
    const auto value = [&](const ioca::Parameter& parameter) {
        return static_cast<std::int64_t>(parameter.in(descriptor));
    };
    Bytes units(2, static_cast<std::uint8_t>(value(param::space_unitbase)));
    codecs::put(units, value(param::xresol), 2);
    codecs::put(units, value(param::yresol), 2);
    Bytes size{0x02};  // the actual size
    codecs::put(size, value(param::xsize), 3);
    codecs::put(size, value(param::ysize), 3);

    Bytes data;
    put_triplet(data, TripletId::descriptor_position, Bytes{object_area_id});
    put_triplet(data, TripletId::measurement_units, units);
    put_triplet(data, TripletId::object_area_size, size);
    return data;
}

Bytes position_at_origin() {
    constexpr std::uint32_t upright = 0x00002D00;  // the X axis at 0 degrees, the Y axis at 90
    Bytes data{object_area_id, 23};
    codecs::put(data, 0, 6);
    codecs::put(data, upright, 4);
    data.resize(data.size() + 7);  // a reserved byte and the content's offset
    codecs::put(data, upright, 4);
    data.push_back(0x00);  // measured from where a page segment is included, or else from the page's origin
    return data;
}

Bytes scale_to_fit_mapping() {
    Bytes group{0x00, 0x05};
    put_triplet(group, TripletId::mapping_option, Bytes{0x20});
    return group;
}

}  // namespace

void put_image_object(Bytes& out, std::string_view name, const ioca::BuiltImage& image) {
    put_named_field(out, FieldId::BIM, name);
    put_field(out, FieldId::BOG);
    put_field(out, FieldId::OBD, object_area_for(image.descriptor));
    put_field(out, FieldId::OBP, position_at_origin());
    put_field(out, FieldId::MIO, scale_to_fit_mapping());
    put_field(out, FieldId::IDD, image.descriptor);
    put_field(out, FieldId::EOG);
    put_data_fields(out, FieldId::IPD, image.segment);
    put_named_field(out, FieldId::EIM, name);
}

void put_page_segment(Bytes& out, std::string_view name, const ioca::BuiltImage& image) {
    put_named_field(out, FieldId::BPS, name);
    put_image_object(out, name, image);
    put_named_field(out, FieldId::EPS, name);
}

ioca::BuiltImage build_image(const codecs::Picture& picture, ioca::BuildOptions options) {
    if (picture.resolution) options.resolution = *picture.resolution;
    return std::visit([&](const auto& pels) { return ioca::build_image(pels, options); }, picture.pels);
}

}  // namespace platen::engine
