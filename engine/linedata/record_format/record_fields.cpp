#include "engine/linedata/record_format/record_fields.hpp"

#include "engine/fonts/codepages/code_page.hpp"

namespace platen::engine::linedata {
namespace {

// The size of the pairs after a shift-out, with both shifts; 0 if no shift-in ends them.
std::size_t shifted_run(ByteView text) {
    for (std::size_t at = 1; at < text.size() && Shift{text[at]} != Shift::out; ++at) {
        if (Shift{text[at]} == Shift::in) return at % 2 == 1 ? at + 1 : 0;
    }
    return 0;
}

}  // namespace

// A delimiter's byte may also be half of a character.
std::size_t RecordFields::find_delimiter(std::size_t from, std::string_view delimiter) const {
    using Width = TextEncoding::Width;
    const TextEncoding& encoding = encodings_.of_records();
    const std::string_view text = codecs::as_text(content_);
    const bool is_utf16 = has_utf16_records(*map_, form_);
    const bool is_varying = encoding.width() == Width::varying && !encoding.is_utf8();
    const bool has_shifts = !is_utf16 && (form_.shift_mode || encoding.width() == Width::shifted);
    if (!is_utf16 && !is_varying && !has_shifts) return text.find(delimiter, from);

    bool is_out = false;
    for (std::size_t at = from; at < text.size();) {
        if (text.substr(at).starts_with(delimiter)) return at;
        ByteView rest = content_.subspan(at);
        if (has_shifts && Shift{rest.front()} == Shift::out) {
            const std::size_t run = shifted_run(rest);
            is_out = run == 0;
            at += is_out ? 1 : run;
        } else if (is_utf16) {
            at += delimiter.size();
        } else if (is_out) {
            at += 2;
        } else {
            std::ignore = encoding.take(rest);
            at = content_.size() - rest.size();
        }
    }
    return std::string_view::npos;
}

void RecordFields::read(const IdentifiedRecord& record, const DataMap& map) {
    map_ = &map;
    id_ = record.id;
    content_ = record.content;
    delimited_.clear();
    if (record.layout == nullptr || record.layout->delimiter.empty()) return;

    const std::string_view delimiter = codecs::as_text(record.layout->delimiter);
    // "Any delimiter specified after the Record ID is ignored."
    if (codecs::as_text(content_).starts_with(delimiter)) content_ = content_.subspan(delimiter.size());
    std::size_t start = 0;
    for (std::size_t at = find_delimiter(0, delimiter); at != std::string_view::npos;
         at = find_delimiter(start, delimiter)) {
        delimited_.push_back(content_.subspan(start, at - start));
        start = at + delimiter.size();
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
