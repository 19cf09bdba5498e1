// What the parts of the page definition reader share.
#pragma once

#include <bitset>
#include <map>
#include <set>

#include "engine/linedata/pagedef/layout.hpp"
#include "engine/linedata/pagedef/reader.hpp"
#include "engine/linedata/pagedef/rules.hpp"

namespace platen::engine::linedata {

/// The definition that is being read. Every Field that it is given lies in the definition's block.
struct DefinitionReading {
    struct Words {
        std::string message;
        std::string expected;
        std::string found;
        std::string action;
    };

    PageDefinition& definition;
    std::span<const std::uint64_t> record_numbers;
    Findings& findings;

    std::map<std::uint16_t, std::size_t> controls;  ///< by id
    std::map<std::uint32_t, const Field*> objects;  ///< IOBs, by id
    /// Whether the graphics descriptors have their flags where the reference's semantics put them.
    bool has_high_graphic_flags = false;

    [[nodiscard]] RecordPlace place_of(const Field& field) const;
    void report(const Rule& rule, const Field& field, Words words) const;
    /// For a parameter of `data` that has none of the values in `expected`.
    void report_value(const Rule& rule, const Field& field, const Parameter& parameter, ByteView data,
                      std::string expected, std::string action) const;
    /// Reports a triplet that ends before `last` does.
    [[nodiscard]] bool holds(const Field& field, const Triplet& triplet, const Parameter& last) const;
    /// The triplets from `start` on. Bytes that are none are reported.
    [[nodiscard]] std::vector<Triplet> triplets_of(const Field& field, std::size_t start) const;
    /// Of a text orientation of four bytes; one that is invalid is reported.
    [[nodiscard]] int direction_in(const Field& field, const Parameter& parameter, ByteView data) const;
    /// Reports an End whose name is not its Begin's.
    void check_end(const Field& begin, const Field& end) const;
    void report_lost_end(const Field& begin) const;
    void report_stray(const Field& field, std::string_view where) const;
};

/// The data map that is being read.
struct DataMapReading {
    DefinitionReading& whole;
    DataMap& map;

    std::bitset<256> fonts;  ///< the local ids that it maps
    std::bitset<256> reported_fonts;
    std::set<std::string> overlays;  ///< that it maps, or that have been reported
    /// The first of each id.
    std::map<std::uint16_t, ByteView> bar_codes;
    std::map<std::uint16_t, ByteView> graphic_styles;

    /// Whether a descriptor may use the font. One that it may not is reported once.
    [[nodiscard]] bool has_font(std::uint8_t id, const Field& field, const Rule& rule);
};

/// 0, 90, 180 or 270, for an angle as MO:DCA codes it.
[[nodiscard]] std::optional<int> right_angle_of(std::int32_t code);

/// `fields` run from a BDM. Nothing if the map has no descriptors that can be used.
[[nodiscard]] std::optional<DataMap> read_data_map(Object fields, DefinitionReading& reading);
/// `fields` are those within the active environment group.
void read_environment(const Field& bdm, std::span<const Field* const> fields, DataMapReading& reading);
/// Each of `fields` becomes one descriptor, all LNDs or all RCDs.
void read_descriptors(std::span<const Field* const> fields, DataMapReading& reading);

/// Finds the bar code and graphics descriptors that others may refer to.
void note_descriptor_ids(std::span<const Field* const> fields, std::size_t start, DataMapReading& reading);
[[nodiscard]] bool has_high_graphic_flags(Object definition);
/// `flags` are the LND's.
void read_line_triplets(const Field& field, std::uint16_t flags, LineDescriptor& line,
                        DataMapReading& reading);
void read_record_triplets(const Field& field, RecordDescriptor& record, DataMapReading& reading);

/// These two take the pointers from `fields`, and keep those that are sound.
void link_lines(std::span<const Field* const> fields, DataMapReading& reading);
void link_records(std::span<const Field* const> fields, DataMapReading& reading);

/// Gives each CCP its index, so that descriptors can refer to it.
void note_controls(std::span<const Field* const> ccps, DefinitionReading& reading);
/// Reads them, once the data maps are there.
void read_controls(std::span<const Field* const> ccps, DefinitionReading& reading);

/// Cuts each link that closes a circle, and calls `report` with the index of the item that had it.
template <typename Item, typename Link, typename Report>
void cut_circles(std::vector<Item>& items, Link link, Report report) {
    std::vector<std::size_t> walks(items.size(), 0);  // the first that passed each item, from 1
    for (std::size_t start = 0; start < items.size(); ++start) {
        for (std::size_t at = start; walks[at] == 0;) {
            walks[at] = start + 1;
            std::optional<std::size_t>& next = items[at].*link;
            if (!next) break;
            if (walks[*next] == start + 1) {
                next.reset();
                report(at);
                break;
            }
            at = *next;
        }
    }
}

}  // namespace platen::engine::linedata
