// Conditional processing controls (CCP).
#include <fmt/format.h>

#include <algorithm>

#include "engine/datastream/modca/names.hpp"
#include "engine/linedata/pagedef/reading.hpp"

namespace platen::engine::linedata {
namespace {

using DataMapIndex = std::map<std::string, std::size_t>;

std::optional<Condition::Timing> timing_of(std::int32_t code) {
    switch (code) {
        case 0x00:
        case 0x01: return Condition::Timing::before_line;
        case 0x02: return Condition::Timing::before_subpage;
        case 0x81: return Condition::Timing::after_line;
        case 0x82: return Condition::Timing::after_subpage;
        default: return std::nullopt;
    }
}

std::optional<Condition> read_condition(const Field& ccp, ByteView group, const DataMapIndex& maps,
                                        const DefinitionReading& reading) {
    using namespace line_layout::condition;
    const auto refuse = [&](const Parameter& parameter, std::string expected) {
        reading.report_value(rules::pagedef_value, ccp, parameter, group, std::move(expected),
                             "the condition is skipped");
        return std::nullopt;
    };
    const auto when = timing_of(timing.in(group));
    if (!when) return refuse(timing, "0, 1, 2, 129 or 130");
    if (comparison.in(group) > static_cast<int>(Condition::Comparison::always))
        return refuse(comparison, "from 0 to 7");
    for (const Parameter& action : {medium_map_action, data_map_action}) {
        if (action.in(group) > static_cast<int>(Condition::Action::next))
            return refuse(action, "from 0 to 4");
    }

    const ByteView text = group.subspan(fixed_bytes);
    Condition condition{.comparison = static_cast<Condition::Comparison>(comparison.in(group)),
                        .text = {text.begin(), text.end()},
                        .timing = *when,
                        .medium_map_action = static_cast<Condition::Action>(medium_map_action.in(group)),
                        .data_map_action = static_cast<Condition::Action>(data_map_action.in(group))};
    if (condition.medium_map_action == Condition::Action::named)
        condition.medium_map = decode_name(medium_map.bytes_in(group));
    if (condition.data_map_action != Condition::Action::named) return condition;
    const std::string name = decode_name(data_map.bytes_in(group));
    if (const auto found = maps.find(name); found != maps.end()) {
        condition.data_map = found->second;
    } else {
        reading.report(
            rules::pagedef_reference, ccp,
            {.message = "a condition invokes data map " + name + ", which the page definition lacks",
             .action = "it starts a page with the current data map"});
        condition.data_map_action = Condition::Action::current;
    }
    return condition;
}

void read_conditions(const Field& ccp, ConditionalControl& control, const DataMapIndex& maps,
                     const DefinitionReading& reading) {
    using namespace line_layout::ccp;
    const std::size_t stated = groups.in(ccp.data);
    const std::size_t length = group_bytes.in(ccp.data);
    const std::size_t needed = line_layout::condition::fixed_bytes + text_bytes.in(ccp.data);
    if (length < needed) {
        return reading.report(
            rules::pagedef_damaged, ccp,
            {"the conditions are too short for their comparison strings", fmt::format("{} bytes", needed),
             fmt::format("{} bytes", length), "the conditions are skipped"});
    }
    const ByteView rest = ccp.data.subspan(fixed_bytes);
    const std::size_t present = rest.size() / length;
    if (stated == 0) {
        reading.report_value(rules::pagedef_harmless_value, ccp, groups, ccp.data, "at least 1",
                             "nothing is tested");
    } else if (present != stated) {
        reading.report(present < stated ? rules::pagedef_damaged : rules::pagedef_structure, ccp,
                       {"the field holds another number of conditions than it states", std::to_string(stated),
                        std::to_string(present), fmt::format("{} used", std::min(stated, present))});
    }
    for (std::size_t index = 0; index < std::min(stated, present); ++index) {
        auto condition = read_condition(ccp, rest.subspan(index * length, needed), maps, reading);
        if (!condition) continue;
        if (condition->timing == Condition::Timing::before_subpage) control.acts_before_subpage = true;
        if (condition->timing == Condition::Timing::after_subpage) control.acts_after_subpage = true;
        control.conditions.push_back(*std::move(condition));
    }
}

}  // namespace

void note_controls(std::span<const Field* const> ccps, DefinitionReading& reading) {
    using namespace line_layout::ccp;
    for (const Field* ccp : ccps) {
        const std::size_t index = reading.definition.controls.size();
        ConditionalControl& control = reading.definition.controls.emplace_back();
        control.place = reading.place_of(*ccp);
        if (!id.present_in(ccp->data)) continue;
        control.id = codecs::u16(ccp->data, id.offset);
        if (control.id == 0)
            reading.report_value(rules::pagedef_harmless_value, *ccp, id, ccp->data, "at least 1",
                                 "it is used");
        if (reading.controls.emplace(control.id, index).second) continue;
        reading.report(
            rules::pagedef_duplicate, *ccp,
            {.message = fmt::format("the page definition already has a CCP with the id {}", control.id),
             .action = "the first is used"});
    }
}

void read_controls(std::span<const Field* const> ccps, DefinitionReading& reading) {
    using namespace line_layout::ccp;
    PageDefinition& definition = reading.definition;
    DataMapIndex maps;
    for (std::size_t index = 0; index < definition.data_maps.size(); ++index)
        maps.emplace(definition.data_maps[index].name, index);

    for (std::size_t index = 0; index < ccps.size(); ++index) {
        const Field& ccp = *ccps[index];
        ConditionalControl& control = definition.controls[index];
        if (ccp.data.size() < fixed_bytes) {
            reading.report(rules::pagedef_damaged, ccp,
                           {"the field is too short for its parameters", fmt::format("{} bytes", fixed_bytes),
                            fmt::format("{} bytes", ccp.data.size()), "nothing is tested"});
            continue;
        }
        control.suppresses_spacing = (flags.in(ccp.data) & suppresses_spacing) != 0;
        read_conditions(ccp, control, maps, reading);
        const std::uint16_t next_id = codecs::u16(ccp.data, next.offset);
        if (next_id == 0) continue;
        if (const auto found = reading.controls.find(next_id); found != reading.controls.end()) {
            control.next = found->second;
        } else {
            reading.report(
                rules::pagedef_reference, ccp,
                {.message = fmt::format("the next CCP, {}, is not in the page definition", next_id),
                 .action = "the chain ends here"});
        }
    }
    cut_circles(definition.controls, &ConditionalControl::next, [&](std::size_t index) {
        reading.report(rules::pagedef_chain, *ccps[index],
                       {.message = "the chain of CCPs leads in a circle", .action = "the chain ends here"});
    });
}

}  // namespace platen::engine::linedata
