// Small steps in making and altering the fields of a page.
#pragma once

#include "engine/datastream/modca/field.hpp"

namespace platen::engine::linedata {

/// As put_field, but for the user's data, which may be as long as a field's length can say.
void put_any_field(Bytes& out, FieldId id, ByteView data);
/// A Fully Qualified Name of characters.
void put_name_triplet(Bytes& out, std::uint8_t type, ByteView name);
/// Replaces `size` bytes, which are there, by the low bytes of `value`.
void overwrite(Bytes& bytes, std::size_t at, std::int64_t value, std::size_t size);
/// The rotations of an X axis and of its Y axis, as one number of four bytes.
[[nodiscard]] std::int64_t axes_at(int degrees);

}  // namespace platen::engine::linedata
