#include "engine/linedata/record_format/record_ids.hpp"

#include <fmt/format.h>
#include <unicode/ucnv.h>

#include <algorithm>

#include "engine/linedata/marks/line_text.hpp"

namespace platen::engine::linedata {
namespace {

// Empty if ICU cannot do it.
Bytes recoded(ByteView text, const char* from, const char* to) {
    constexpr std::size_t most_growth = 4;
    Bytes result((text.size() + 1) * most_growth);
    UErrorCode status = U_ZERO_ERROR;
    const std::int32_t size = ucnv_convert(
        to, from, reinterpret_cast<char*>(result.data()), static_cast<std::int32_t>(result.size()),
        codecs::as_text(text).data(), static_cast<std::int32_t>(text.size()), &status);
    result.resize(U_SUCCESS(status) != 0 ? static_cast<std::size_t>(size) : 0);
    return result;
}

// The encodings, other than the records' own, that the data map's ids may be in. A definition does not say
// which EBCDIC it has, and the two common ones differ in ! [ ] ^ and |.
std::vector<const char*> other_encodings(const DataMap& map, const RecordForm& form) {
    const bool records_are_ebcdic = form.family == RecordForm::Family::ebcdic;
    if (has_utf16_records(map, form)) return {};
    if (map.encoding == DataEncoding::utf8) return {"UTF-8"};
    if (map.encoding == DataEncoding::ebcdic && records_are_ebcdic) return {};
    if (map.encoding == DataEncoding::ascii || records_are_ebcdic) return {"windows-1252"};
    return {"ibm-37", "ibm-500"};
}

// Of the two readings of an EBCDIC delimiter, a vertical bar is by far the likelier.
Bytes recoded_delimiter(ByteView delimiter, const std::vector<const char*>& encodings,
                        const RecordForm& form) {
    for (const char* encoding : encodings) {
        Bytes reading = recoded(delimiter, encoding, form.encoding.c_str());
        if (codecs::as_text(reading) == "|") return reading;
    }
    return recoded(delimiter, encodings.front(), form.encoding.c_str());
}

}  // namespace

bool has_utf16_records(const DataMap& map, const RecordForm& form) {
    return form.family != RecordForm::Family::utf8 &&
           (map.encoding == DataEncoding::utf16 || form.utf16 != RecordForm::Utf16::no);
}

RecordIds::RecordIds(const DataMap& map, const RecordForm& form) : map_(map), form_(form) {
    const auto has_id = [](const RecordDescriptor& each) {
        return each.role == RecordDescriptor::Role::record && !each.id.empty();
    };
    for (const RecordDescriptor& descriptor : map.records) {
        if (has_id(descriptor)) add(descriptor.id, descriptor, descriptor.delimiter);
    }
    const std::vector<const char*> encodings = other_encodings(map, form);
    for (const char* encoding : encodings) {
        for (const RecordDescriptor& descriptor : map.records) {
            if (!has_id(descriptor)) continue;
            const Bytes id = recoded(descriptor.id, encoding, form.encoding.c_str());
            if (!id.empty()) add(id, descriptor, recoded_delimiter(descriptor.delimiter, encodings, form));
        }
    }
}

void RecordIds::add(ByteView id, const RecordDescriptor& descriptor, ByteView delimiter) {
    layouts_.try_emplace(std::string(codecs::as_text(without_blanks(id))),
                         RecordLayout{&descriptor, Bytes(delimiter.begin(), delimiter.end())});
}

IdentifiedRecord RecordIds::identify(ByteView data) const {
    const ByteView picked = pick_text(data, 0, map_.record_id_bytes, map_, form_).bytes;
    const ByteView id = data.first(
        picked.empty() ? 0 : static_cast<std::size_t>(picked.data() - data.data()) + picked.size());
    const auto with = [&](ByteView start) -> IdentifiedRecord {
        const auto found = layouts_.find(codecs::as_text(without_blanks(start)));
        return {start, data.subspan(start.size()), found != layouts_.end() ? &found->second : nullptr};
    };
    const IdentifiedRecord record = with(id);
    if (record.layout != nullptr || form_.family != RecordForm::Family::utf8 ||
        id.size() <= map_.record_id_bytes)
        return record;
    // The ids may be in UTF-8 without the data map's saying so, and then their length is in bytes.
    const IdentifiedRecord by_bytes = with(id.first(map_.record_id_bytes));
    return by_bytes.layout != nullptr ? by_bytes : record;
}

ByteView RecordIds::without_blanks(ByteView text) const {
    constexpr std::string_view ebcdic_blank = "@";  // X'40'
    constexpr std::string_view utf16_blank("\0 ", 2);
    const std::string_view blank = has_utf16_records(map_, form_)               ? utf16_blank
                                   : form_.family == RecordForm::Family::ebcdic ? ebcdic_blank
                                                                                : " ";
    while (codecs::as_text(text).ends_with(blank)) text = text.first(text.size() - blank.size());
    return text;
}

std::string RecordIds::shown(ByteView id) const {
    const char* encoding = has_utf16_records(map_, form_) ? "UTF-16BE" : form_.encoding.c_str();
    const Bytes text = recoded(without_blanks(id), encoding, "UTF-8");
    const bool is_legible = !text.empty() && std::ranges::none_of(text, [](std::uint8_t byte) {
        return byte < ' ' || byte == 0x7F;
    });
    return is_legible ? fmt::format("\"{}\"", codecs::as_text(text))
                      : fmt::format("X'{}'", codecs::to_hex(id));
}

}  // namespace platen::engine::linedata
