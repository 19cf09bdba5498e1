// A medium map: how pages go onto sheets, and what else is printed there.
#pragma once

#include <array>
#include <bitset>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "codecs/base/digest.hpp"
#include "engine/datastream/modca/field.hpp"
#include "engine/datastream/resources/resource.hpp"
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
        std::bitset<256> suppressed;           ///< text suppression ids
        bool constant = false;                 ///< shows its overlays and takes no pages
        std::optional<OverlayUse> preprinted;  ///< merged last, in place of any that the slots have
    };
    /// A copy subgroup, or for duplex a pair of them: `count` equal copies of each sheet.
    struct Copy {
        std::array<Side, 2> sides;
        int count = 1;
    };
    /// Where the first page goes when the map is invoked (triplet X'45').
    enum class Eject : std::uint8_t { sheet = 1, partition = 2, front_partition = 3, back_partition = 4 };
    /// A place on the sheet. Pages fill the slots in order.
    struct Slot {
        std::size_t side = 0;  ///< 0 is the front
        int partition = 0;     ///< from 0, in reading order
        render::Point offset;
        double degrees = 0;
        bool takes_page = true;
        std::vector<OverlayUse> overlays;  ///< drawn under the page, from its origin
        bool overlays_from_partition = false;
        std::optional<OverlayUse> preprinted;  ///< merged after the page
        bool passed_over = false;              ///< by an eject; only in the map of one Sheet
    };

    std::string name;
    std::string source;                ///< the resource file; empty if inline
    std::optional<render::Size> size;  ///< 0 along an axis that is left to the printer
    bool landscape = false;  ///< an orientation that puts the X axis along the long side of a 1-up sheet
    int partitions = 1;
    std::array<Side, 2> sides;  ///< where one copy is made: the first that shows each side's pages
    std::vector<Slot> slots{1};
    bool duplex = false;
    bool among_duplex = false;       ///< its form definition has a duplex map
    bool placed_explicitly = false;  ///< each slot has its own PGP group
    Eject eject = Eject::sheet;
    /// Of the medium level controls. Only maps in which it is equal can share a sheet.
    codecs::Digest controls;
    std::vector<Copy> copies;         ///< empty unless it asks for more than one
    std::uint64_t copies_offset = 0;  ///< of the MCC
    /// For a map that takes no pages, those in scope where it was invoked. May be null.
    std::shared_ptr<const Resources> resources;
    std::uint64_t begin_offset = 0;  ///< of its bytes in `source`
    std::uint64_t end_offset = 0;

    /// Reads `map`, BMM to EMM. `defaults` is the form definition's document environment group, or empty.
    [[nodiscard]] static MediumMap read(Object map, Object defaults, Findings& findings);

    /// How many copies of each sheet it asks for.
    [[nodiscard]] std::uint64_t copy_count() const {
        std::uint64_t count = copies.empty() ? 1 : 0;
        for (const Copy& copy : copies) count += copy.count;
        return count;
    }
    /// False for a map that only inserts a sheet of overlays.
    [[nodiscard]] bool takes_pages() const;
    /// Whether this side of a sheet is just one page, as it would be without a map.
    [[nodiscard]] bool leaves_alone(std::size_t side, const Side& modifications) const;
};

}  // namespace platen::engine
