// Structured fields, the records that AFP is made of, and objects: runs of fields from a Begin to its End.
// Both are views; whoever read the fields owns their bytes.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "codecs/base/bytes.hpp"
#include "engine/datastream/modca/field_id.hpp"

namespace platen::engine {

using codecs::Bytes;
using codecs::ByteView;

struct Field {
    FieldId id{};
    std::uint64_t offset = 0;       ///< in the file, of the field's X'5A' or else its length
    std::uint64_t data_offset = 0;  ///< in the file, of `data`
    ByteView data;                  ///< without introducer, extension or padding

    [[nodiscard]] std::uint64_t end_offset() const { return data_offset + data.size(); }
};

/// The Begin field comes first. The End field comes last, unless the file has lost it.
using Object = std::span<const Field>;

/// The first field of `object` with this id, at any depth; null if there is none.
[[nodiscard]] const Field* find_field(Object object, FieldId id);
/// The object that the Begin field at the front of `fields` opens.
[[nodiscard]] Object object_at(std::span<const Field> fields);
/// Whether the field begins a container of metadata, which may lie within any other data object.
[[nodiscard]] bool begins_metadata(const Field& field);
/// Whether a BOC begins a container of something that is drawn.
[[nodiscard]] bool begins_presentation_object(const Field& boc);
/// The object's own fields, without the metadata containers in it.
[[nodiscard]] std::vector<Field> without_metadata(Object object);
/// The eight-byte name at the start of a field, as UTF-8 without trailing blanks; empty if it has none.
[[nodiscard]] std::string name_in(const Field& field);

/// The data of several fields as one run, since objects may cut their data anywhere between fields.
class JoinedData {
public:
    /// Joins the fields of `object` that have this id. A single field's data is not copied.
    JoinedData(Object object, FieldId id);

    [[nodiscard]] ByteView bytes() const { return only_ != nullptr ? only_->data : ByteView(joined_); }
    /// Where the byte at `position` lies in the file.
    [[nodiscard]] std::uint64_t file_offset(std::size_t position) const;

private:
    const Field* only_ = nullptr;
    std::vector<const Field*> pieces_;  // if there are several
    std::vector<std::size_t> ends_;     // of each piece in `joined_`
    Bytes joined_;
    std::uint64_t object_offset_ = 0;
};

}  // namespace platen::engine
