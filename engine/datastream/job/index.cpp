#include "engine/datastream/job/index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {
namespace {

constexpr TripletId qualifier_triplet{0x80};
constexpr TripletId extender_triplet{0xFF};
constexpr std::size_t reserved_before_extension = 2;

struct CodedString {
    Bytes bytes;
    Ccsid code_page = Ccsid::international;
};

// Letters and digits lie in the upper half of every EBCDIC code page, and in the lower half of the others.
bool looks_like_ebcdic(ByteView text) {
    return 2 * std::ranges::count_if(text, [](std::uint8_t byte) { return byte > 0x80; }) > std::ssize(text);
}

std::string decode_tag_string(const CodedString& string, std::optional<Ccsid> forced, const Field& tle,
                              Findings& findings) {
    if (string.bytes.empty()) return {};
    const Ccsid code_page = forced.value_or(string.code_page);
    if (const auto text = decode_string(string.bytes, code_page)) return without_padding(*text);
    findings.add(rules::tag_code_page,
                 {.offset = tle.offset,
                  .field = title_of(tle.id),
                  .message = fmt::format("code page {} is unknown", static_cast<int>(code_page)),
                  .action = "read as code page 500; --tag-code-page overrides it"});
    return decode_name(string.bytes);
}

}  // namespace

std::optional<Ccsid> code_page_in(const Triplet& triplet) {
    constexpr auto parameter = layout::character_set_id::code_page;
    if (triplet.id != TripletId::character_set_id || !parameter.present_in(triplet.data)) return std::nullopt;
    return static_cast<Ccsid>(parameter.in(triplet.data));
}

std::string without_padding(const std::string& text) {
    return text.substr(0, text.find_last_not_of(std::string_view(" \0", 2)) + 1);
}

std::string name_in_code_page(ByteView bytes, Ccsid code_page) {
    const auto text = code_page == Ccsid::international ? std::nullopt : decode_string(bytes, code_page);
    return text ? without_padding(*text) : decode_name(bytes);
}

IndexTag IndexTag::read(const Field& tle, Ccsid inherited, std::optional<Ccsid> forced, Findings& findings) {
    IndexTag tag{.offset = tle.offset};
    CodedString name;
    CodedString value;
    CodedString* last = nullptr;
    std::optional<Ccsid> declared;
    bool declaration_is_used = false;
    for (const Triplet& triplet : triplets_in(tle.data)) {
        const auto& [id, data] = triplet;
        CodedString* const before = std::exchange(last, nullptr);
        if (const auto code_page = code_page_in(triplet)) {
            declared = code_page;
        } else if (id == extender_triplet && before != nullptr) {
            last = before;
            codecs::append(last->bytes, codecs::tail(data, reserved_before_extension));
        } else if (id == qualifier_triplet && data.size() >= 8) {
            tag.qualifier = {codecs::u32(data, 0), codecs::u32(data, 4)};
        } else if (id == TripletId::attribute_value || id == TripletId::qualified_name) {
            declaration_is_used = declaration_is_used || declared;
            const bool is_value = id == TripletId::attribute_value;
            if (!is_value && (data.empty() || data[0] != layout::qualified_name::attribute_name)) continue;
            const ByteView text =
                (is_value ? layout::attribute_value : layout::qualified_name::value).bytes_in(data);
            last = is_value ? &value : &name;
            *last = {{text.begin(), text.end()}, declared.value_or(inherited)};
        }
    }
    // MO:DCA applies a code page only to the strings after it. One that follows them all can mean nothing but
    // this tag, whose name the producer may still have written in EBCDIC.
    if (declared && !declaration_is_used) {
        value.code_page = *declared;
        const auto letter = encode_string("A", *declared);
        if (letter && looks_like_ebcdic(*letter) == looks_like_ebcdic(name.bytes)) name.code_page = *declared;
    }
    tag.name = decode_tag_string(name, forced, tle, findings);
    tag.value = decode_tag_string(value, forced, tle, findings);
    return tag;
}

}  // namespace platen::engine
