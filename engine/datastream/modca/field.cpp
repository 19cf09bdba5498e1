#include "engine/datastream/modca/field.hpp"

#include <algorithm>

#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/modca/triplets.hpp"

namespace platen::engine {

const Field* find_field(Object object, FieldId id) {
    const auto found =
        std::find_if(object.begin(), object.end(), [id](const Field& f) { return f.id == id; });
    return found == object.end() ? nullptr : &*found;
}

Object object_at(std::span<const Field> fields) {
    if (fields.empty()) return fields;
    const FieldId begin = fields.front().id;
    // Only resources and groups hold their own kind; for the others a second Begin means a lost End.
    const bool nests = begin == FieldId::BRG || begin == FieldId::BRS || begin == FieldId::BNG;
    int depth = 1;
    for (std::size_t index = 1; index < fields.size(); ++index) {
        const FieldId id = fields[index].id;
        if (id == end_of(begin) && --depth == 0) return fields.first(index + 1);
        if (is_data_object(begin) && is_data_object(id)) {
            if (!begins_metadata(fields[index]) || begins_metadata(fields.front()))
                return fields.first(index);
            index += object_at(fields.subspan(index)).size() - 1;
            continue;
        }
        if (id != begin) continue;
        if (!nests) return fields.first(index);
        ++depth;
    }
    return fields;
}

bool begins_metadata(const Field& field) {
    using namespace layout::classification;
    if (field.id != FieldId::BOC) return false;
    const auto triplet = find_triplet(rest_of(field), TripletId::object_classification);
    return triplet && object_class.present_in(*triplet) && object_class.in(*triplet) == metadata_class;
}

bool begins_presentation_object(const Field& boc) {
    using layout::classification::object_class;
    constexpr std::uint8_t presentation_class = 0x01;
    const auto classes = find_triplet(rest_of(boc), TripletId::object_classification);
    return classes && object_class.present_in(*classes) && object_class.in(*classes) == presentation_class;
}

std::vector<Field> without_metadata(Object object) {
    std::vector<Field> own;
    while (!object.empty()) {
        const bool is_nested = !own.empty() && begins_metadata(object.front());
        if (!is_nested) own.push_back(object.front());
        object = object.subspan(is_nested ? object_at(object).size() : 1);
    }
    return own;
}

std::string name_in(const Field& field) {
    return decode_name(field.data.first(std::min<std::size_t>(field.data.size(), 8)));
}

JoinedData::JoinedData(Object object, FieldId id)
    : object_offset_(object.empty() ? 0 : object.front().offset) {
    if (std::ranges::count(object, id, &Field::id) == 1) {
        only_ = find_field(object, id);
        return;
    }
    for (const Field& field : object) {
        if (field.id != id) continue;
        pieces_.push_back(&field);
        codecs::append(joined_, field.data);
        ends_.push_back(joined_.size());
    }
}

std::uint64_t JoinedData::file_offset(std::size_t position) const {
    if (only_ != nullptr) return only_->data_offset + std::min(position, only_->data.size());
    if (pieces_.empty()) return object_offset_;
    const auto index =
        std::min<std::size_t>(std::ranges::upper_bound(ends_, position) - ends_.begin(), pieces_.size() - 1);
    const Field& piece = *pieces_[index];
    return piece.data_offset + std::min(position - (index == 0 ? 0 : ends_[index - 1]), piece.data.size());
}

}  // namespace platen::engine
