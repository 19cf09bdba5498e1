// Writes structured fields, each behind an X'5A'.
#pragma once

#include <string_view>

#include "engine/datastream/modca/field.hpp"

namespace platen::engine {

/// The most data in one field, whose length may not pass X'7FFF' with its introducer and X'5A'.
inline constexpr std::size_t most_field_data = 0x7FF0 - 8;

/// Throws Error (limit) for more than `most_field_data`.
void put_field(Bytes& out, FieldId id, ByteView data = {});
/// A field whose data is an eight-byte name and then `rest`.
void put_named_field(Bytes& out, FieldId id, std::string_view name, ByteView rest = {});
/// As many fields as `data` needs.
void put_data_fields(Bytes& out, FieldId id, ByteView data);

}  // namespace platen::engine
