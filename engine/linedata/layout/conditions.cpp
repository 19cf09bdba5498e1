#include "engine/linedata/layout/conditions.hpp"

#include <unicode/ucnv.h>

#include <algorithm>

#include "engine/datastream/modca/names.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::uint8_t ebcdic_padding = 0x40;
constexpr std::uint8_t ascii_padding = 0x20;
constexpr std::uint8_t first_high_byte = 0x80;

bool is_high_byte(std::uint8_t byte) {
    return byte >= first_high_byte;
}

// Below X'80', EBCDIC has only the blank and punctuation.
bool may_be_ebcdic_text(ByteView text) {
    return std::ranges::all_of(text, [](std::uint8_t byte) {
        return byte == ebcdic_padding || (byte >= 0x4A && byte <= 0x50) || (byte >= 0x5A && byte <= 0x61) ||
               (byte >= 0x6A && byte <= 0x6F) || byte >= 0x79;
    });
}

bool is_ascii_word(ByteView text) {
    return std::ranges::all_of(
        text, [](std::uint8_t byte) { return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z'); });
}

// To a single-byte code page of the other family. What that lacks becomes its substitute character.
void translate_field(ByteView field, const RecordForm& form, Bytes& out) {
    const bool from_ebcdic = form.family == RecordForm::Family::ebcdic;
    out.resize(field.size() + 1);
    UErrorCode status = U_ZERO_ERROR;
    const std::int32_t size =
        ucnv_convert(from_ebcdic ? "ISO-8859-1" : "ibm-500",
                     form.family == RecordForm::Family::utf8 ? "UTF-8" : form.encoding.c_str(),
                     reinterpret_cast<char*>(out.data()), static_cast<std::int32_t>(out.size()),
                     codecs::as_text(field).data(), static_cast<std::int32_t>(field.size()), &status);
    out.resize(U_SUCCESS(status) != 0 ? static_cast<std::size_t>(size) : 0);
}

// The shorter is filled with blanks.
int compare_padded(ByteView left, ByteView right, std::uint8_t blank) {
    for (std::size_t index = 0; index < std::max(left.size(), right.size()); ++index) {
        const int difference =
            (index < left.size() ? left[index] : blank) - (index < right.size() ? right[index] : blank);
        if (difference != 0) return difference;
    }
    return 0;
}

}  // namespace

ConditionTester::ConditionTester(const PageDefinition& definition, const RecordForm& form)
    : definition_(&definition), form_(&form), last_(definition.controls.size()), marked_(last_) {
    if (definition.controls.empty()) return;
    for (const ConditionalControl& control : definition.controls) {
        for (const Condition& condition : control.conditions)
            has_ebcdic_text_ |=
                may_be_ebcdic_text(condition.text) && std::ranges::any_of(condition.text, is_high_byte);
    }
    for (std::size_t code = 0; code < translation_.size(); ++code) {
        const std::array byte{static_cast<std::uint8_t>(code)};
        translate_field(byte, form, translated_);
        translation_[code] = translated_.empty() ? byte[0] : translated_[0];
    }
}

ConditionTester::Verdict ConditionTester::test(std::size_t control, ByteView field, std::uint64_t number) {
    Verdict verdict;
    // The chain is followed to its end, so that each control has seen the value when a later one changes.
    for (std::optional<std::size_t> index = control; index; index = definition_->controls[*index].next) {
        const ConditionalControl& each = definition_->controls[*index];
        LastValue& last = last_[*index];
        const bool has_changed = last.record != 0 && !std::ranges::equal(last.bytes, field);
        for (const Condition& condition : each.conditions) {
            if (verdict.condition != nullptr) break;
            if (condition.comparison == Condition::Comparison::change) {
                if (has_changed) verdict = {&condition, each.suppresses_spacing, last.record};
            } else if (holds(condition, field)) {
                verdict = {&condition, each.suppresses_spacing};
            }
        }
        last.bytes.assign(field.begin(), field.end());
        last.record = number;
    }
    return verdict;
}

// The field is put into the string's encoding, so that "less" means what the definition's author saw.
bool ConditionTester::holds(const Condition& condition, ByteView field) {
    using enum Condition::Comparison;
    if (condition.comparison == always) return true;
    const bool in_ebcdic = is_ebcdic(condition.text);
    if (in_ebcdic != (form_->family == RecordForm::Family::ebcdic)) field = translated(field);
    // Records in UTF-16 have been made UTF-8.
    const std::optional<std::string> narrow = definition_->data_maps.front().encoding == DataEncoding::utf16
                                                  ? decode_string(condition.text, Ccsid::utf16)
                                                  : std::nullopt;
    const int order = compare_padded(field, narrow ? codecs::as_bytes(*narrow) : ByteView(condition.text),
                                     in_ebcdic ? ebcdic_padding : ascii_padding);
    switch (condition.comparison) {
        case equal: return order == 0;
        case less: return order < 0;
        case less_or_equal: return order <= 0;
        case greater: return order > 0;
        case greater_or_equal: return order >= 0;
        default: return order != 0;
    }
}

// Definitions are mostly made on the host, while their data may have been translated on its way here.
bool ConditionTester::is_ebcdic(ByteView text) const {
    const DataEncoding stated = definition_->data_maps.front().encoding;
    if (stated != DataEncoding::unstated) return stated == DataEncoding::ebcdic;
    if (form_->family == RecordForm::Family::ebcdic) return true;
    return may_be_ebcdic_text(text) && (has_ebcdic_text_ || !is_ascii_word(text));
}

ByteView ConditionTester::translated(ByteView field) {
    if (form_->family == RecordForm::Family::utf8 && std::ranges::any_of(field, is_high_byte)) {
        translate_field(field, *form_, translated_);
    } else {
        translated_.resize(field.size());
        std::ranges::transform(field, translated_.begin(),
                               [&](std::uint8_t byte) { return translation_[byte]; });
    }
    return translated_;
}

}  // namespace platen::engine::linedata
