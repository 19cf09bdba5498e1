#include "engine/linedata/acif/indexing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "codecs/base/error.hpp"
#include "engine/linedata/acif/rules.hpp"

namespace platen::engine::linedata {
namespace {

constexpr int most_triggers = 16;
constexpr int most_fields = 128;
constexpr int most_indexes = 128;
constexpr int longest_string = 250;

Item checked_string(const Item& item, std::size_t shortest = 1) {
    const std::size_t length = item.kind == Item::Kind::text ? characters_in(item.text) : item.text.size();
    if (!item.is_string() || length < shortest || length > longest_string)
        item.refuse(fmt::format("'text' or X'hex' of {} to {} characters", shortest, longest_string));
    return item;
}

Pattern pattern_at(const ParameterPlace& place, const std::string& expression) {
    try {
        return Pattern(expression);
    } catch (const codecs::Error& error) {
        place.refuse(error.what());
    }
}

std::string expression_for_mask(std::string_view mask) {
    std::string expression = "^";
    for (std::size_t at = 0; at < mask.size(); ++at) {
        constexpr std::string_view not_sign = "\u00AC";
        const char sign = mask[at];
        if (mask.substr(at).starts_with(not_sign)) {
            expression += "[^ ]";
            at += not_sign.size() - 1;
        } else if (const std::size_t known = std::string_view("@#=^%").find(sign);
                   known != std::string_view::npos) {
            expression += std::array{"[A-Za-z\\x{C0}-\\x{10FFFF}]", "[0-9]", ".", "[^ ]", "[0-9 ]"}.at(known);
        } else {
            expression += sign > ' ' && sign <= '~' ? fmt::format("\\x{:02X}", sign) : std::string(1, sign);
        }
    }
    return expression + ".*";
}

class IndexingReader {
public:
    IndexingReader(const Transcoder* code_page, Findings& findings)
        : code_page_(code_page), findings_(findings) {}

    Indexing read(const std::vector<Statement>& statements) {
        // Each kind refers to the one before, wherever they stand in the file.
        for_each(statements, "TRIGGER", most_triggers, &IndexingReader::read_trigger);
        for_each(statements, "FIELD", most_fields, &IndexingReader::read_field);
        for_each(statements, "INDEX", most_indexes, &IndexingReader::read_index);
        if (!read_.triggers.empty()) {
            const ParameterPlace& place = read_.triggers.begin()->second.place;
            if (!read_.triggers.contains(1)) place.refuse("the other triggers need a TRIGGER1");
            if (!has_index_) place.refuse("the triggers need an INDEX1, to say what a group is known by");
            check_breaks();
        }
        std::erase_if(read_.fields, [&](const auto& field) { return !used_fields_.contains(field.first); });
        if (!read_.indexes.empty()) read_.naming_index = read_.indexes.begin()->first;
        for (const Statement& statement : statements) {
            if (statement.name == "GROUPNAME") read_group_name(statement);
        }
        return std::move(read_);
    }

private:
    void for_each(const std::vector<Statement>& statements, std::string_view stem, int most,
                  void (IndexingReader::*read_one)(int, Items&)) {
        for (const Statement& statement : statements) {
            if (!number_after(stem, statement.name)) continue;
            Items items(statement);
            (this->*read_one)(Item{.place = statement.place, .text = statement.name}.numbered(stem, most),
                              items);
            items.finish(findings_);
        }
    }

    void check_breaks() {
        const auto is_read = [&](int field) { return !read_.fields.at(field).literal; };
        const auto can_break = [&](const auto& index) {
            return index.second.breaks && std::ranges::any_of(index.second.fields, is_read);
        };
        if (read_.indexes.empty() || std::ranges::any_of(read_.indexes, can_break)) return;
        findings_.add(rules::acif_no_break,
                      read_.indexes.begin()->second.place.of(
                          {.message = "no index with a field from the data has BREAK=YES",
                           .action = "the job is one group, with the tags of its first anchor"}));
    }

    [[nodiscard]] Pattern pattern_of(const Item& item) const {
        return pattern_at(item.place, label_text(checked_string(item), code_page_));
    }

    static void read_columns(const Item& columns, Trigger& trigger) {
        if (columns.is("*") || columns.is("0")) return;
        const std::size_t colon = columns.text.find(':');
        Item part = columns;
        part.text = columns.text.substr(0, colon);
        trigger.first_column = trigger.final_column = part.number("*, from:to or a column", 1, last_column);
        if (colon == std::string::npos) return;
        part.text = columns.text.substr(colon + 1);
        trigger.final_column = part.number("a last column", trigger.first_column, last_column);
    }

    void read_trigger(int number, Items& items) {
        Trigger trigger{items.place()};
        const Item record = items.next("a record");
        read_columns(items.next("a column"), trigger);
        if (const auto expression = items.option("REGEX")) {
            trigger.pattern = pattern_of(*expression);
        } else {
            trigger.value = checked_string(items.next("a value"));
        }
        const auto type = items.option("TYPE");
        trigger.floats = type && type->choice({"GROUP", "FLOAT"}) == 1;
        if (number == 1 && trigger.floats)
            items.place().refuse("TRIGGER1 finds the anchor record, and cannot float");
        const auto range = number == 1 || trigger.floats ? std::nullopt : items.option("RECORDRANGE");
        if (number == 1 || trigger.floats || range) {
            if (!record.is("*")) record.refuse("* as the record of " + items.name());
        } else {
            if (record.is("*")) record.refuse("a record's number, or else (TYPE=FLOAT)");
            trigger.first_record = trigger.last_record = record.number("a record", 0, farthest_record);
        }
        if (range) {
            if (range->items.size() != 2) range->refuse("(first,last)");
            trigger.first_record = range->items[0].number("a record", 0, farthest_record);
            trigger.last_record = range->items[1].number("a record", trigger.first_record, farthest_record);
        }
        read_.triggers[number] = std::move(trigger);
    }

    void read_field(int number, Items& items) {
        IndexField field{items.place()};
        const Item first = items.next("a record or a string");
        if (first.is_string()) {
            field.literal = checked_string(first, 0);
        } else if (first.is("*")) {
            report_unsupported(items.place(), "the transaction field " + items.name(),
                               "indexes that use it are left out", findings_);
            while (items.has_next()) std::ignore = items.next("");
            for (const char* key : {"OFFSET", "MASK", "ORDER", "REGEX"}) std::ignore = items.option(key);
            transaction_fields_.insert(number);
            return;
        } else {
            field.record = first.number("a string, or a record", -farthest_record, farthest_record);
            read_location(items, field);
        }
        read_.fields[number] = std::move(field);
    }

    void read_location(Items& items, IndexField& field) const {
        if (const auto base = items.option("BASE"))
            field.counts_from_trigger = base->choice({"0", "TRIGGER"}) == 1;
        field.column = items.next("a column")
                           .number("a column", field.counts_from_trigger ? -last_column : 1, last_column);
        field.length = items.next("a length").number("a length", 1, longest_string);
        if (const auto trigger = items.option("TRIGGER"))
            field.trigger = trigger->number("a trigger", 1, most_triggers);
        if (const auto fallback = items.option("DEFAULT"))
            field.fallback = fallback->kind == Item::Kind::word ? *fallback : checked_string(*fallback, 0);
        if (const auto expression = items.option("REGEX")) {
            field.pattern = pattern_of(*expression);
        } else if (const auto mask = items.option("MASK")) {
            field.pattern =
                pattern_at(mask->place, expression_for_mask(label_text(checked_string(*mask), code_page_)));
        }
    }

    void read_index(int number, Items& items) {
        has_index_ = true;
        Index index{items.place(), items.next("a name")};
        if (index.name.kind != Item::Kind::word) std::ignore = checked_string(index.name);
        bool is_supported = true;
        do {
            const Item& item = items.next("a name in quotes and then a field, as FIELD1");
            index.fields.push_back(item.numbered("FIELD", most_fields));
            if (transaction_fields_.contains(index.fields.back())) {
                is_supported = false;
            } else {
                base_on(item, index);
            }
        } while (items.has_next());
        if (const auto breaks = items.option("BREAK")) index.breaks = breaks->is_yes();
        const auto several = items.option("ALLOWMULTIPLEVALUES");
        index.keeps_all_values = several ? several->is_yes() : index.floating_trigger != 0;
        const auto type = items.option("TYPE");
        if (type && type->choice({"GROUP", "GROUPRANGE", "PAGE", "PAGERANGE"}) != 0) {
            report_unsupported(type->place,
                               fmt::format("TYPE={} in {}", in_capitals(type->text), items.name()),
                               "the index is left out", findings_);
        } else if (is_supported) {
            used_fields_.insert(index.fields.begin(), index.fields.end());
            read_.indexes[number] = std::move(index);
        }
    }

    // Checks the index's last field, which `item` names.
    void base_on(const Item& item, Index& index) const {
        const auto found = read_.fields.find(index.fields.back());
        if (found == read_.fields.end()) item.place.refuse(in_capitals(item.text) + " is not defined");
        const IndexField& field = found->second;
        if (field.literal) return;
        const auto trigger = read_.triggers.find(field.trigger);
        if (trigger == read_.triggers.end())
            field.place.refuse(fmt::format("FIELD{} counts from TRIGGER{}, which is not defined",
                                           found->first, field.trigger));
        if (!trigger->second.floats) return;
        if (index.floating_trigger != 0 && index.floating_trigger != field.trigger)
            item.place.refuse("the fields of one index cannot be based on two floating triggers");
        index.floating_trigger = field.trigger;
    }

    void read_group_name(const Statement& statement) {
        Items items(statement);
        const Item& index = items.next("an index");
        read_.naming_index = index.numbered("INDEX", most_indexes);
        // Files made from a template name INDEX1 even where they index nothing.
        if (read_.naming_index != 1 && !read_.indexes.contains(read_.naming_index))
            index.refuse("one of the group's indexes");
        items.finish(findings_);
    }

    const Transcoder* code_page_;
    Findings& findings_;
    Indexing read_;
    std::set<int> transaction_fields_;
    std::set<int> used_fields_;
    bool has_index_ = false;
};

}  // namespace

bool is_indexing_parameter(std::string_view name) {
    return number_after("TRIGGER", name) || number_after("FIELD", name) || number_after("INDEX", name) ||
           name == "GROUPNAME";
}

Indexing read_indexing(const std::vector<Statement>& statements, const Transcoder* code_page,
                       Findings& findings) {
    return IndexingReader(code_page, findings).read(statements);
}

std::string label_text(const Item& string, const Transcoder* code_page) {
    if (string.kind != Item::Kind::hex) return string.text;
    const codecs::ByteView bytes = codecs::as_bytes(string.text);
    if (code_page != nullptr) return code_page->decode(bytes);
    const auto usual = Transcoder::open(reads_as_ebcdic(bytes) ? "500" : "850");
    return usual ? usual->decode(bytes) : string.text;
}

}  // namespace platen::engine::linedata
