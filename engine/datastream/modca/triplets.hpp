// Triplets, the self-describing parameters that follow a field's fixed part (MO:DCA, chapter 6).
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "codecs/base/bytes.hpp"

namespace platen::engine {

/// Files may hold values that are not listed.
enum class TripletId : std::uint8_t {
    character_set_id = 0x01,
    qualified_name = 0x02,
    mapping_option = 0x04,
    object_classification = 0x10,
    font_descriptor = 0x1F,
    font_character_set_id = 0x20,
    resource_object_type = 0x21,
    extended_local_id = 0x22,
    local_id = 0x24,
    section_number = 0x25,
    character_rotation = 0x26,
    position_migration = 0x27,
    attribute_value = 0x36,
    descriptor_position = 0x43,
    overlay_condition = 0x46,
    measurement_units = 0x4B,
    object_area_size = 0x4C,
    color_specification = 0x4E,
    encoding_scheme = 0x50,
    object_offset = 0x5A,
    horizontal_scale = 0x5D,
    comment = 0x65,
    medium_orientation = 0x68,
    resource_include = 0x6C,
    space_reset_mixing = 0x70,
    space_mixing_rules = 0x71,
    font_resolution = 0x84,
    data_object_font = 0x8B,
    image_resolution = 0x9A,
    container_space_size = 0x9C,
};

struct Triplet {
    TripletId id{};
    codecs::ByteView data;  ///< after the length and the id, so the reference's offset 2 is index 0
};

/// Visits the triplets in `bytes` without allocating, and stops where triplets_in does.
template <typename Visit>
void for_each_triplet(codecs::ByteView bytes, Visit&& visit) {
    for (; bytes.size() >= 2 && bytes[0] >= 2 && bytes[0] <= bytes.size(); bytes = bytes.subspan(bytes[0]))
        visit(Triplet{TripletId{bytes[1]}, bytes.subspan(2, bytes[0] - 2U)});
}
/// Visits what follows the first `head` bytes of each repeating group. A group starts with its length in two
/// bytes, and the walk stops at one that is impossible.
template <typename Visit>
void for_each_group(codecs::ByteView bytes, std::size_t head, Visit&& visit) {
    while (bytes.size() >= head) {
        const std::size_t length = codecs::u16(bytes, 0);
        if (length < head || length > bytes.size()) return;
        visit(bytes.first(length).subspan(head));
        bytes = bytes.subspan(length);
    }
}

/// The triplets in `bytes`, up to the first whose length is impossible. The job reader reports that one.
[[nodiscard]] std::vector<Triplet> triplets_in(codecs::ByteView bytes);
/// The data of the first triplet with this id.
[[nodiscard]] std::optional<codecs::ByteView> find_triplet(codecs::ByteView bytes, TripletId id);
/// The name bytes of the first Fully Qualified Name triplet of this type.
[[nodiscard]] std::optional<codecs::ByteView> find_qualified_name(codecs::ByteView bytes, std::uint8_t type);
/// The repeating groups of a Map field, each without its two length bytes; throws Error (damaged).
[[nodiscard]] std::vector<codecs::ByteView> repeating_groups_in(codecs::ByteView bytes);

void put_triplet(codecs::Bytes& out, TripletId id, codecs::ByteView data);

}  // namespace platen::engine
