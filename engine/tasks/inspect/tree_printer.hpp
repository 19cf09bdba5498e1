// Writes nodes as they come, as indented lines or as a JSON tree.
#pragma once

#include <iosfwd>
#include <span>
#include <vector>

#include "engine/linedata/stage/job_input.hpp"
#include "engine/tasks/inspect/inspect.hpp"
#include "engine/tasks/inspect/node.hpp"

namespace platen::engine::listing {

class TreePrinter {
public:
    TreePrinter(const InspectOptions& options, std::ostream& out);

    /// Offsets are those of what `input` gives, and are listed as places in the user's file. It must outlive
    /// every print.
    void locate_in(const JobInput& input) { input_ = &input; }
    /// Throws Error (unwritable).
    void print(std::span<const Node> nodes);
    void finish(const FileReport& report);

private:
    [[nodiscard]] linedata::RecordPlace place_of(const Node& node) const;
    void print_lines(std::span<const Node> nodes);
    void print_line(const Node& node);
    void print_json(const Node& node);
    void close_to(std::size_t depth);

    TreeFormat format_;
    bool whole_tables_;
    std::ostream& out_;
    const JobInput* input_ = nullptr;
    std::vector<std::size_t> open_;  // the depths of the JSON nodes that are open
};

}  // namespace platen::engine::listing
