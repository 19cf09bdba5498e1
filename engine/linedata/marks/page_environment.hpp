// The active environment group of a page of line data: the data map's, and what the page's content needs.
#pragma once

#include <array>
#include <bitset>
#include <map>
#include <set>

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

class PageEnvironment {
public:
    explicit PageEnvironment(const DataMap& map);

    /// Forgets what the last page added.
    void reset();
    /// Maps the overlay that an IPO with this data includes, unless it is mapped.
    void map_overlay(ByteView ipo);
    /// Lists what an MCF or MDR of an object maps, as MO:DCA wants of its page. Any other field is passed
    /// over.
    void factor_up(const Field& field);
    /// The MDR's repeating group, with its length, for a colour management resource; empty if it has none.
    [[nodiscard]] ByteView color_resource(const ColorResource& resource) const;
    /// The initial text conditions of the data map's PTD.
    [[nodiscard]] ByteView text_conditions() const { return text_conditions_; }

    /// BAG to EAG. `more_fonts` are repeating groups for an MCF.
    void write(const std::vector<Bytes>& more_fonts, Bytes& out) const;

private:
    /// In the order of MO:DCA's figure 27.
    enum Part : std::uint8_t {
        controls,
        old_fonts,
        fonts,
        resources,
        overlays,
        segments,
        descriptors,
        parts
    };

    void note(const Field& field);
    void describe(const DataMap& map);

    std::array<Bytes, parts> own_;
    ByteView text_conditions_;
    std::set<std::string> own_overlays_;
    std::bitset<256> own_overlay_ids_;
    std::multimap<std::string, ByteView> own_resources_;  // an MDR's groups, by name

    std::array<Bytes, parts> added_;
    std::set<std::string> added_overlays_;
    std::size_t last_overlay_id_ = 0;
    std::set<std::string> added_mappings_;
};

}  // namespace platen::engine::linedata
