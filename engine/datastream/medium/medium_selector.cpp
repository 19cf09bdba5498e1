#include "engine/datastream/medium/medium_selector.hpp"

#include "engine/datastream/medium/rules.hpp"

namespace platen::engine {
namespace {

Object defaults_of(const Resource* definition) {
    const Field* group = definition != nullptr ? find_field(definition->object(), FieldId::BDG) : nullptr;
    return group != nullptr ? object_at({group, std::to_address(definition->object().end())}) : Object();
}

// The map of this name, or the first for an empty name.
std::shared_ptr<const MediumMap> map_in(const Resource& definition, const std::string& name,
                                        Findings& findings) {
    const Object fields = definition.object();
    for (std::size_t index = 0; index < fields.size(); ++index) {
        if (fields[index].id != FieldId::BMM || (!name.empty() && name_in(fields[index]) != name)) continue;
        const Findings::Within within(findings, definition.names.front(), definition.source);
        auto map = std::make_shared<MediumMap>(
            MediumMap::read(object_at(fields.subspan(index)), defaults_of(&definition), findings));
        map->source = definition.source;
        return map;
    }
    return nullptr;
}

}  // namespace

void MediumSelector::begin_job() {
    definitions_.clear();
}

void MediumSelector::add_form_definition(std::shared_ptr<const Resource> definition) {
    definitions_.push_back(std::move(definition));
}

void MediumSelector::begin_document(Findings& findings) {
    known_.clear();
    internal_.clear();
    const auto& definition = chosen_ || definitions_.empty() ? chosen_ : definitions_.front();
    activate(definition ? map_in(*definition, "", findings) : nullptr);
    only_default_invoked_ = true;
}

void MediumSelector::add_internal_map(Object map, Findings& findings) {
    constexpr std::size_t most_remembered = 1000;  // some jobs bring a new one for every letter
    just_defined_ = std::make_shared<MediumMap>(MediumMap::read(map, {}, findings));
    if (internal_.size() >= most_remembered) internal_.clear();
    internal_[just_defined_->name] = just_defined_;
}

void MediumSelector::invoke(const Field& imm, Findings& findings) {
    const std::string name = name_in(imm);
    if (const auto defined = std::exchange(just_defined_, nullptr); defined && defined->name == name)
        return activate(defined);
    const auto [entry, fresh] = known_.try_emplace(name);
    if (fresh) entry->second = find(name, findings);
    if (!entry->second && internal_.contains(name)) return activate(internal_.at(name));
    if (!entry->second) {
        findings.add(rules::medium_map_missing,
                     {.offset = imm.offset,
                      .field = title_of(imm.id),
                      .message = "medium map " + name + " is in no form definition at hand",
                      .action = "pages are drawn without it; name its form definition with --formdef"});
    }
    activate(entry->second);
}

std::shared_ptr<const MediumMap> MediumSelector::find(const std::string& name, Findings& findings) const {
    const auto search = [&](const ResourceList& definitions) -> std::shared_ptr<const MediumMap> {
        for (const auto& definition : definitions) {
            if (auto map = definition ? map_in(*definition, name, findings) : nullptr) return map;
        }
        return nullptr;
    };
    if (auto map = search({chosen_})) return map;
    if (auto map = search(definitions_)) return map;
    return library_ ? search(library_->form_definitions()) : nullptr;
}

void MediumSelector::activate(std::shared_ptr<const MediumMap> map) {
    // Only a map that inserts a sheet has any effect once another has replaced it.
    if (!invoked_.empty() && (only_default_invoked_ || !invoked_.back() || invoked_.back()->takes_pages()))
        invoked_.pop_back();
    only_default_invoked_ = false;
    current_ = std::move(map);
    invoked_.push_back(current_);
}

}  // namespace platen::engine
