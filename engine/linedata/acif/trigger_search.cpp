#include "engine/linedata/acif/trigger_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/linedata/acif/rules.hpp"

namespace platen::engine::linedata {

TriggerSearch::TriggerSearch(const Indexing& indexing, const Transcoder& data, RecordWindow& window,
                             Findings& findings)
    : indexing_(indexing), data_(data), window_(window), findings_(findings) {
    for (const auto& [number, trigger] : indexing.triggers) {
        Sought& sought = sought_[number];
        sought.trigger = &trigger;
        const std::string& value = trigger.value.text;
        if (trigger.value.kind == Item::Kind::hex) {
            sought.value.assign(value.begin(), value.end());
        } else if (auto encoded = data.encode(value)) {
            sought.value = *std::move(encoded);
        } else {
            sought.can_match = false;
            findings.add(rules::acif_encoding,
                         trigger.value.place.of(
                             {.message = fmt::format(
                                  "TRIGGER{} has a character that the data's encoding lacks", number),
                              .action = "it matches nothing; name the encoding with --encoding"}));
        }
        for (; !sought.value.empty() && sought.value.back() == data.blank(); sought.value.pop_back())
            ++sought.blanks;
    }
    for (const auto& [number, field] : indexing.fields) {
        if (field.literal) {
            literals_[number] = text_of(*field.literal);
        } else if (field.fallback && indexing.triggers.at(field.trigger).floats) {
            floating_defaults_[number] = text_of(*field.fallback);
        }
        reach_back_ = std::max<std::uint64_t>(reach_back_, std::max(0, -field.record));
    }
}

std::string TriggerSearch::text_of(const Item& string) const {
    return string.kind == Item::Kind::hex ? data_.decode(codecs::as_bytes(string.text)) : string.text;
}

bool TriggerSearch::is_anchor(std::uint64_t index) {
    for (auto& [number, sought] : sought_) {
        const Trigger& trigger = *sought.trigger;
        if (trigger.floats) continue;
        bool found = false;
        for (int distance = trigger.first_record; distance <= trigger.last_record && !found; ++distance)
            found = matches(sought, index + distance);
        if (!found) {
            failed_trigger_ = std::max(failed_trigger_, number);
            return false;
        }
    }
    return true;
}

bool TriggerSearch::matches(Sought& sought, std::uint64_t index) {
    const Record* record = sought.can_match ? window_.at(index) : nullptr;
    if (record == nullptr) return false;
    const auto start = sought.trigger->pattern ? find_pattern(*sought.trigger, record->bytes)
                                               : find_value(sought, record->bytes);
    if (!start) return false;
    sought.record = index;
    sought.column = static_cast<int>(*start) + 1;
    return true;
}

// A record whose trailing blanks have been cut matches as if it still had them.
std::optional<std::size_t> TriggerSearch::find_value(const Sought& sought, ByteView record) const {
    const std::string_view text = codecs::as_text(record);
    const std::string_view value = codecs::as_text(sought.value);
    const std::size_t first = sought.trigger->first_column - 1;
    const std::size_t last = sought.trigger->final_column - 1;
    if (first >= text.size()) return value.empty() ? std::optional(first) : std::nullopt;
    const std::string_view searched = text.substr(0, last + value.size());
    for (std::size_t at = searched.find(value, first); at != std::string_view::npos;
         at = searched.find(value, at + 1)) {
        if (text.substr(at + value.size(), sought.blanks)
                .find_first_not_of(static_cast<char>(data_.blank())) == std::string_view::npos)
            return at;
    }
    return std::nullopt;
}

std::optional<std::size_t> TriggerSearch::find_pattern(const Trigger& trigger, ByteView record) {
    const std::size_t first = trigger.first_column - 1;
    data_.decode(codecs::tail(record, first), decoded_);
    const bool has_one_column = trigger.first_column == trigger.final_column;
    const auto match = trigger.pattern->search(
        decoded_, has_one_column ? Pattern::Start::at_first_character : Pattern::Start::anywhere);
    if (!match) return std::nullopt;
    const std::size_t start =
        first + data_.bytes_behind(std::string_view(decoded_.data(), match->whole.data()));
    return start < static_cast<std::size_t>(trigger.final_column) ? std::optional(start) : std::nullopt;
}

std::optional<std::string> TriggerSearch::value_of(const IndexField& field) {
    const Sought& base = sought_.at(field.trigger);
    const std::int64_t index = static_cast<std::int64_t>(base.record) + field.record;
    const int start = field.column - 1 + (field.counts_from_trigger ? base.column : 0);
    const Record* record = index >= 0 ? window_.at(index) : nullptr;
    if (record != nullptr && start >= 0 && start < std::ssize(record->bytes)) {
        const ByteView rest = record->bytes.subspan(start);
        const std::size_t present = std::min<std::size_t>(rest.size(), field.length);
        std::string text = data_.decode(rest.first(present));
        text.append(field.length - present, ' ');
        if (!field.pattern) return text;
        if (const auto match = field.pattern->search(text)) return std::string(match->whole);
    }
    return field.fallback ? std::optional(text_of(*field.fallback)) : std::nullopt;
}

FieldValues TriggerSearch::anchored_values() {
    FieldValues values = literals_;
    for (const auto& [number, field] : indexing_.fields) {
        if (field.literal || sought_.at(field.trigger).trigger->floats) continue;
        const std::optional<std::string> value = value_of(field);
        values[number] = value.value_or(std::string(field.length, ' '));
        if (value) continue;
        findings_.add(rules::acif_value_missing,
                      window_.at(sought_.at(1).record)
                          ->place.of({.message = fmt::format("FIELD{} {}", number,
                                                             field.pattern ? "does not match its pattern"
                                                                           : "begins outside its record"),
                                      .action = "taken for blanks"}));
    }
    return values;
}

std::optional<FieldValues> TriggerSearch::floating_values(int trigger, std::uint64_t index) {
    if (!matches(sought_.at(trigger), index)) return std::nullopt;
    FieldValues values;
    for (const auto& [number, field] : indexing_.fields) {
        if (field.literal || field.trigger != trigger) continue;
        if (auto value = value_of(field)) values[number] = *std::move(value);
    }
    return values;
}

}  // namespace platen::engine::linedata
