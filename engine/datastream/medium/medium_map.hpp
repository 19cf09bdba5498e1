// A medium map: how pages go onto sheets, and what else is printed there.
#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string>
#include <vector>

#include "engine/datastream/modca/field.hpp"
#include "engine/report/findings.hpp"
#include "render/list/geometry.hpp"

namespace platen::engine {

struct OverlayUse {
    std::string name;
    render::Matrix placement;
    std::uint64_t offset = 0;  ///< of the field that asks for it
};

struct MediumMap {
    struct Side {
        std::vector<OverlayUse> overlays;
        std::bitset<256> suppressed;  ///< text suppression ids
        bool constant = false;        ///< shows its overlays and takes no pages
    };
    /// A place on the sheet. Pages fill the slots in order.
    struct Slot {
        std::size_t side = 0;  ///< 0 is the front
        int partition = 0;     ///< from 0, in reading order
        render::Point offset;
        double degrees = 0;
        bool takes_page = true;
        std::vector<OverlayUse> overlays;  ///< drawn under the page, from its origin
        bool overlays_from_partition = false;
    };

    std::string name;
    std::string source;  ///< the resource file; empty if inline
    std::optional<render::Size> size;
    bool landscape = false;
    int partitions = 1;
    std::array<Side, 2> sides;
    std::vector<Slot> slots{1};

    /// Reads `map`, BMM to EMM. `defaults` is the form definition's document environment group, or empty.
    [[nodiscard]] static MediumMap read(Object map, Object defaults, Findings& findings);

    /// False for a map that only inserts a sheet of overlays.
    [[nodiscard]] bool takes_pages() const;
};

}  // namespace platen::engine
