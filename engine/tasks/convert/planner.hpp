// The serial front of a conversion: reads pages, puts them on sheets, and decides which are wanted and where
// they go.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>

#include "engine/datastream/job/job_reader.hpp"
#include "engine/pages/sheet/imposer.hpp"
#include "engine/tasks/convert/options.hpp"

namespace platen::engine {

/// A run of pages with one value of the --split-by tag.
struct Part {
    std::uint64_t first_page = 1;
    std::optional<std::string> value;  ///< none for pages without the tag
};

struct PlannedSheet {
    Sheet sheet;
    std::array<bool, 2> wanted{};  ///< by side
    Part part;
    bool two_sided = false;  ///< its back is an output page, even if blank
    /// A blank page goes first, as the back of the simplex sheets that came before any duplex one.
    bool after_blank = false;
    /// By side: it is not wanted, but a blank page in its place keeps the fronts apart from the backs.
    std::array<bool, 2> blanked{};
};

/// One shard of a job whose size is known.
struct JobShard {
    Shard shard;
    std::uint64_t job_bytes = 0;
    /// Where the job reader's offsets lie among those bytes; empty if they are the same.
    std::function<std::uint64_t(std::uint64_t)> offset_in_file;
};

class PageTagger;

class Planner {
public:
    /// `joined` is as in JobControl.
    Planner(JobReader& reader, const ConvertOptions& options, std::optional<JobShard> shard,
            bool joined = false);

    /// From now on each page passes `tagger` first, which must outlive this.
    void tag_with(PageTagger& tagger) { tagger_ = &tagger; }

    /// Nothing at the end. Throws what the reader throws.
    [[nodiscard]] std::optional<PlannedSheet> next();

    /// What the reader found after the last page.
    [[nodiscard]] const Findings& closing_findings() const { return closing_; }

private:
    void read_unit();
    void plan_blank_sides(PlannedSheet& planned);
    [[nodiscard]] bool starts_letter(const Unit& page);
    [[nodiscard]] bool starts_part(const Unit& page);
    [[nodiscard]] bool in_shard(const Sheet& sheet);

    JobReader& reader_;
    const ConvertOptions& options_;
    std::optional<JobShard> shard_;
    bool joined_;
    std::shared_ptr<const MediumMap> plain_;  // for pages that have no map
    Imposer imposer_;
    PageTagger* tagger_ = nullptr;
    Findings closing_;
    bool ended_ = false;

    std::deque<Part> parts_;                   // the current sheet's, and those read beyond it
    std::optional<std::uint64_t> part_owner_;  // the offset of the group that the newest part is for
    std::optional<std::uint64_t> first_offset_;
    std::optional<std::uint64_t> last_group_;
    std::uint64_t current_shard_ = 1;
    std::optional<std::uint64_t> letter_;  // the outermost group of the page last read
    bool two_sided_;                       // the output is known to be printed on both sides
    std::uint64_t lone_fronts_ = 0;        // until then, in the current part
    std::uint64_t counted_part_ = 0;       // that part's first page
};

}  // namespace platen::engine
