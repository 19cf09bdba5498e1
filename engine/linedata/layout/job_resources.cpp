#include "engine/linedata/layout/job_resources.hpp"

#include <algorithm>

#include "engine/datastream/modca/line_fields.hpp"
#include "engine/linedata/layout/rules.hpp"
#include "engine/linedata/pagedef/finder.hpp"
#include "engine/linedata/pagedef/reader.hpp"

namespace platen::engine::linedata {
namespace {

std::vector<std::string> map_names_in(const Resource* form) {
    std::vector<std::string> names;
    if (form == nullptr) return names;
    for (const Field& field : form->object()) {
        if (field.id == FieldId::BMM) names.push_back(name_in(field));
    }
    return names;
}

}  // namespace

JobResources::JobResources(const LineOptions& options, const Workspace& workspace, Findings& findings)
    : options_(options),
      workspace_(workspace),
      findings_(findings),
      read_(workspace.read_options(findings.strictness())),
      inline_(read_.library, workspace.limits()) {}

bool JobResources::add(Object fields, std::span<const std::uint64_t> record_numbers) {
    const auto bpm = std::ranges::find(fields, line_field::BPM, &Field::id);
    if (bpm == fields.end()) {
        std::shared_ptr<const Resource> resource = make_resource(fields);
        if (!resource) return true;
        if (resource->kind == ResourceKind::form_definition && !std::exchange(group_has_form_, true))
            inline_form_ = resource;
        inline_.add(std::move(resource), 0);
        return true;
    }

    const std::string name = name_in(fields.front());
    const std::string& wanted = options_.page_definition;
    const bool is_wanted =
        wanted.empty() || is_definition_wanted(wanted, name) || is_definition_wanted(wanted, name_in(*bpm));
    if (!is_wanted || std::exchange(group_has_page_definition_, true)) return false;
    const auto start = static_cast<std::size_t>(bpm - fields.begin());
    const Object own = object_at(fields.subspan(start));
    page_definition_ = read_page_definition(
        own, {.name = name, .record_numbers = record_numbers.subspan(start, own.size())}, findings_);
    page_definition_is_settled_ = true;
    return false;
}

void JobResources::begin_group() {
    inline_.end_group();
    group_has_page_definition_ = false;
    group_has_form_ = false;
}

const std::shared_ptr<const PageDefinition>& JobResources::page_definition() {
    if (!std::exchange(page_definition_is_settled_, true) && !options_.page_definition.empty())
        page_definition_ = find_page_definition(options_.page_definition, workspace_, findings_);
    return page_definition_;
}

const Resource* JobResources::form_definition() const {
    return read_.form_definition ? read_.form_definition.get() : inline_form_.get();
}

std::vector<std::string> JobResources::medium_map_names() const {
    if (form_definition() != nullptr || medium_map_.empty() || !read_.library)
        return map_names_in(form_definition());
    // The job reader looks for a map in these too.
    for (const auto& form : read_.library->form_definitions()) {
        std::vector<std::string> names = map_names_in(form.get());
        if (std::ranges::find(names, medium_map_) != names.end()) return names;
    }
    return {};
}

std::string JobResources::invoke_medium_map(const Condition& condition, RecordPlace place) {
    using enum Condition::Action;
    const Condition::Action action = condition.medium_map_action;
    if (action == none) return {};
    if (action == named) medium_map_ = condition.medium_map;
    if (action == named || (action == current && !medium_map_.empty())) return medium_map_;

    const std::vector<std::string> names = medium_map_names();
    if (names.empty()) {
        // Without a form definition each page has a sheet of its own, which is all that "current" asks for.
        if (action != current) {
            findings_.add(
                rules::line_form_missing,
                place.of({.message = "a condition asks for the first or the next medium map, and no "
                                     "form definition is at hand",
                          .action = "a new page is begun; name the form definition with --formdef"}));
        }
        return {};
    }
    std::size_t index = 0;
    if (action == next) {
        const auto now = medium_map_.empty() ? names.begin() : std::ranges::find(names, medium_map_);
        if (now != names.end()) index = (static_cast<std::size_t>(now - names.begin()) + 1) % names.size();
    }
    medium_map_ = names[index];
    return medium_map_;
}

}  // namespace platen::engine::linedata
