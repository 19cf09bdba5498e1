// What formatting needs of a job's resources: the page definition, the names of the medium maps, and the
// scope in which fonts are found.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "engine/datastream/job/inline_resources.hpp"
#include "engine/linedata/pagedef/page_definition.hpp"
#include "engine/pages/page/workspace.hpp"

namespace platen::engine::linedata {

class JobResources {
public:
    /// All must outlive it.
    JobResources(const LineOptions& options, const Workspace& workspace, Findings& findings);

    /// Takes an inline resource, with or without its wrapper, and the number of each field's record. Returns
    /// whether it belongs in the MO:DCA, as all but page definitions do.
    [[nodiscard]] bool add(Object fields, std::span<const std::uint64_t> record_numbers);
    /// The definitions that come from now on replace those before, as when jobs have been joined.
    void begin_group();

    /// Null for the default layout. It is looked for at the first call.
    [[nodiscard]] const std::shared_ptr<const PageDefinition>& page_definition();
    /// Null if there is none.
    [[nodiscard]] const Resource* form_definition() const;
    void use_form_definition(std::shared_ptr<const Resource> chosen) {
        read_.form_definition = std::move(chosen);
    }
    /// Valid until the next call, even if resources are added.
    [[nodiscard]] const Resources& scope() {
        scope_ = inline_.scope();
        return *scope_;
    }

    /// The medium map in force; empty for the form definition's first.
    [[nodiscard]] const std::string& medium_map() const { return medium_map_; }
    void set_medium_map(std::string name) { medium_map_ = std::move(name); }
    /// The medium map that a condition of the record at `place` invokes, which is then in force. Empty if
    /// there is none.
    [[nodiscard]] std::string invoke_medium_map(const Condition& condition, RecordPlace place);

private:
    /// The names in the form definition that the map in force belongs to.
    [[nodiscard]] std::vector<std::string> medium_map_names() const;

    const LineOptions& options_;
    const Workspace& workspace_;
    Findings& findings_;
    ReadOptions read_;
    InlineResources inline_;
    std::shared_ptr<const Resources> scope_;
    std::shared_ptr<const PageDefinition> page_definition_;
    bool page_definition_is_settled_ = false;
    bool group_has_page_definition_ = false;
    std::shared_ptr<const Resource> inline_form_;
    bool group_has_form_ = false;
    std::string medium_map_;
};

}  // namespace platen::engine::linedata
