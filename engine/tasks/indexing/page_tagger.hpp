// Gives pages the tags of --tag and the page groups of --break-on, before they are put on sheets.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/linedata/acif/pattern.hpp"
#include "engine/pages/page/workspace.hpp"
#include "engine/tasks/indexing/index_options.hpp"
#include "render/list/display_list.hpp"

namespace platen::engine {

/// For one job, and one thread at a time.
class PageTagger {
public:
    /// `options` have passed their check, and `workspace` must outlive it. To split by an area's tag is to
    /// break on it, unless another is named.
    PageTagger(const IndexOptions& options, const std::string& split_by, const Workspace& workspace);

    /// Takes each of the job's units in turn, to the last.
    void tag(Unit& unit);

private:
    struct Area {
        std::string name;
        render::Rect bounds;
        std::optional<linedata::Pattern> pattern;
        bool has_had_text = false;
        bool has_had_value = false;
    };

    void draw_text_of(const Unit& page);
    [[nodiscard]] std::vector<IndexTag> read_areas(Unit& page);
    [[nodiscard]] bool is_area(const std::string& name) const;
    void regroup(Unit& page, std::vector<IndexTag> read);
    void report_missing(Findings& findings) const;

    const Workspace& workspace_;
    std::vector<Area> areas_;
    std::string break_on_;
    render::Drawing side_;
    std::shared_ptr<render::Drawing> page_ = std::make_shared<render::Drawing>();
    std::shared_ptr<const PageGroup> group_;      // the newest that was made; its name is the tag's value
    std::shared_ptr<const PageGroup> own_group_;  // the job's, of the page before
    bool has_pages_ = false;
};

}  // namespace platen::engine
