// Collects the figures of one page, and ties their ends to their starts.
#pragma once

#include <map>
#include <vector>

#include "engine/linedata/record_format/graphics_object.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

class PageGraphics {
public:
    /// `findings` must outlive it.
    explicit PageGraphics(Findings& findings) : findings_(findings) {}

    /// Draws, starts or ends what the descriptor's `graphic` says.
    void add(const Descriptor& descriptor, const Graphic& graphic, LinePosition position, const DataMap& map,
             RecordPlace place);
    [[nodiscard]] std::size_t count() const { return figures_.size(); }
    /// The figures from this one on are the page header's, which is printed last but lies under the body.
    void begin_header() { header_begin_ = header_end_ = figures_.size(); }
    void end_header() { header_end_ = figures_.size(); }

    /// Ends at the bottom margin what has not been ended, puts all under the page's text, and clears.
    void put_on(PageBuilder& page, const DataMap& map);
    void clear();

private:
    void end(const Descriptor& descriptor, std::uint16_t id, LinePosition position, const DataMap& map,
             RecordPlace place);
    void check(const Figure& figure, const DataMap& map);

    Findings& findings_;
    std::vector<Figure> figures_;
    std::multimap<std::uint16_t, std::size_t> started_;  // indexes in `figures_`, by their graphic's id
    std::size_t header_begin_ = 0;
    std::size_t header_end_ = 0;
    Bytes objects_;
};

}  // namespace platen::engine::linedata
