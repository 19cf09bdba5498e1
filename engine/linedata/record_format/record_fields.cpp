#include "engine/linedata/record_format/record_fields.hpp"

namespace platen::engine::linedata {

void RecordFields::read(const IdentifiedRecord& record, const DataMap& map) {
    map_ = &map;
    id_ = record.id;
    content_ = record.content;
    delimited_.clear();
    if (record.layout == nullptr || record.layout->delimiter.empty()) return;

    const std::string_view delimiter = codecs::as_text(record.layout->delimiter);
    // "Any delimiter specified after the Record ID is ignored."
    if (codecs::as_text(content_).starts_with(delimiter)) content_ = content_.subspan(delimiter.size());
    const std::string_view text = codecs::as_text(content_);
    const std::size_t unit = has_utf16_records(map, form_) ? delimiter.size() : 1;
    std::size_t start = 0;
    for (std::size_t at = text.find(delimiter); at != std::string_view::npos; at = text.find(delimiter, at)) {
        if (at % unit != 0) {  // the halves of two characters
            ++at;
            continue;
        }
        delimited_.push_back(content_.subspan(start, at - start));
        start = at += delimiter.size();
    }
    delimited_.push_back(content_.subspan(start));
}

LineText RecordFields::text_for(const RecordDescriptor& descriptor) const {
    ByteView source = content_;
    if (descriptor.uses_record_id) {
        source = id_;
    } else if (descriptor.field_number != 0 && !delimited_.empty()) {
        source = descriptor.field_number <= delimited_.size() ? delimited_[descriptor.field_number - 1]
                                                              : ByteView{};
    }
    return pick_text(descriptor, source, *map_, form_);
}

}  // namespace platen::engine::linedata
