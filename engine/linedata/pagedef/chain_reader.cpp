// The pointers from one descriptor to another. They count from 1, and 0 is none.
#include <fmt/format.h>

#include "engine/linedata/pagedef/reading.hpp"

namespace platen::engine::linedata {
namespace {

std::size_t pointer_in(const Field& field, const Parameter& pointer) {
    return pointer.present_in(field.data) ? pointer.in(field.data) : 0;
}

/// One kind of chain that must end.
struct ChainKind {
    const Parameter& pointer;
    std::string_view name;  ///< "the next field"
};

// Follows the pointer of each descriptor that `has_link`, to one that `may_follow`.
template <typename Item, typename Link, typename HasLink, typename MayFollow>
void link_chain(std::span<const Field* const> fields, std::vector<Item>& items, Link link,
                const ChainKind& kind, HasLink has_link, MayFollow may_follow,
                const DefinitionReading& reading) {
    for (std::size_t index = 0; index < items.size(); ++index) {
        const std::size_t number = pointer_in(*fields[index], kind.pointer);
        if (number == 0 || !has_link(index)) continue;
        if (number <= items.size() && may_follow(items[number - 1])) {
            items[index].*link = number - 1;
            continue;
        }
        const bool is_there = number <= items.size();
        reading.report(
            rules::pagedef_chain, *fields[index],
            {fmt::format("the descriptor for the next {} is {}", kind.name,
                         is_there ? "of another kind" : "not in the data map"),
             is_there ? fmt::format("one for a {}", kind.name) : fmt::format("from 1 to {}", items.size()),
             std::to_string(number), "the chain ends here"});
    }
    cut_circles(items, link, [&](std::size_t index) {
        reading.report(rules::pagedef_chain, *fields[index],
                       {.message = fmt::format("the chain of {}s leads in a circle", kind.name),
                        .action = "the chain ends here"});
    });
}

bool only_tests(const Descriptor& descriptor) {
    return descriptor.control.has_value();
}

// Only the lines that the carriage can reach need pointers for it: those of fields and tests are never
// followed.
void link_carriage(std::span<const Field* const> fields, std::vector<LineDescriptor>& lines,
                   const DefinitionReading& reading) {
    using namespace line_layout;
    std::vector<bool> is_reached(lines.size());
    std::vector<std::size_t> waiting{0};
    const auto target = [&](std::size_t index, const Parameter& pointer, bool& ends_page,
                            std::string_view motion) -> std::size_t {
        const std::size_t number = pointer_in(*fields[index], pointer);
        if (number >= 1 && number <= lines.size()) return number - 1;
        const bool is_unused = ends_page;
        if (index + 1 == lines.size()) ends_page = true;
        if (is_reached[index] && pointer.present_in(fields[index]->data)) {
            reading.report(is_unused ? rules::pagedef_harmless_chain : rules::pagedef_chain, *fields[index],
                           {fmt::format("the next line for {} is not in the data map", motion),
                            fmt::format("from 1 to {}", lines.size()), std::to_string(number),
                            ends_page ? "the page ends here" : "the descriptor that follows is taken"});
        }
        return ends_page ? 0 : index + 1;
    };
    const auto link = [&](std::size_t index) {
        LineDescriptor& line = lines[index];
        line.next_if_skipping = target(index, lnd::next_if_skipping, line.ends_page_if_skipping, "skipping");
        line.next_if_spacing = target(index, lnd::next_if_spacing, line.ends_page_if_spacing, "spacing");
    };
    while (!waiting.empty()) {
        const std::size_t index = waiting.back();
        waiting.pop_back();
        if (is_reached[index]) continue;
        is_reached[index] = true;
        link(index);
        waiting.push_back(lines[index].next_if_skipping);
        waiting.push_back(lines[index].next_if_spacing);
    }
    for (std::size_t index = 0; index < lines.size(); ++index) {
        if (!is_reached[index]) link(index);
    }
}

}  // namespace

void link_lines(std::span<const Field* const> fields, DataMapReading& reading) {
    using namespace line_layout;
    std::vector<LineDescriptor>& lines = reading.map.lines;
    link_carriage(fields, lines, reading.whole);
    const auto reuses = [&](std::size_t index) {
        return (pointer_in(*fields[index], lnd::shared.flags) & flag::reuses_record) != 0;
    };
    const auto any = [](const auto&) { return true; };
    link_chain(fields, lines, &LineDescriptor::next_reuse, {lnd::next_reuse, "field"}, reuses, any,
               reading.whole);
    link_chain(fields, lines, &Descriptor::next_test, {lnd::shared.next_test, "test"}, any, only_tests,
               reading.whole);
    for (std::size_t index = 0; index < lines.size(); ++index) {
        if (!reuses(index) || pointer_in(*fields[index], lnd::next_reuse) != 0) continue;
        reading.whole.report(rules::pagedef_harmless_chain, *fields[index],
                             {.message = "a descriptor reuses its record, but names no other to do so",
                              .action = "the chain ends here"});
    }
}

void link_records(std::span<const Field* const> fields, DataMapReading& reading) {
    using namespace line_layout;
    using Role = RecordDescriptor::Role;
    std::vector<RecordDescriptor>& records = reading.map.records;
    const auto is_not = [&](Role role) {
        return [&records, role](std::size_t index) { return records[index].role != role; };
    };
    const auto is_field = [](const RecordDescriptor& record) { return record.role == Role::field; };
    link_chain(fields, records, &RecordDescriptor::next_field, {rcd::next_field, "field"}, is_not(Role::test),
               is_field, reading.whole);
    link_chain(fields, records, &Descriptor::next_test, {rcd::shared.next_test, "test"}, is_not(Role::field),
               only_tests, reading.whole);
    for (std::size_t index = 0; index < records.size(); ++index) {
        if (!is_field(records[index]) || pointer_in(*fields[index], rcd::shared.next_test) == 0) continue;
        reading.whole.report(rules::pagedef_chain, *fields[index],
                             {.message = "a field's descriptor names a test, which only a record's can",
                              .action = "the test is not made"});
    }
}

}  // namespace platen::engine::linedata
