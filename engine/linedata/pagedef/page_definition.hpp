// A page definition, decoded and checked (Line Data Reference, chapters 3 and 5). Every index in it is in
// range. It is immutable, and shared between threads.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/datastream/modca/field_block.hpp"
#include "engine/datastream/modca/units.hpp"
#include "engine/linedata/pagedef/descriptors.hpp"

namespace platen::engine::linedata {

/// One repeating group of a CCP.
struct Condition {
    enum class Timing : std::uint8_t { before_line, before_subpage, after_line, after_subpage };
    enum class Action : std::uint8_t { none, current, named, first, next };
    enum class Comparison : std::uint8_t {
        change,
        equal,
        less,
        less_or_equal,
        greater,
        greater_or_equal,
        not_equal,
        always
    };

    Comparison comparison = Comparison::always;
    Bytes text;  ///< to compare the record's with
    Timing timing = Timing::before_line;
    Action medium_map_action = Action::none;
    std::string medium_map;  ///< for Action::named
    Action data_map_action = Action::none;
    std::size_t data_map = 0;  ///< for Action::named: an index in PageDefinition::data_maps
};

/// A CCP.
struct ConditionalControl {
    RecordPlace place;
    std::uint16_t id = 0;
    std::optional<std::size_t> next;   ///< an index in PageDefinition::controls; the chain ends
    bool acts_before_subpage = false;  ///< these two say whether any of `conditions` has that timing
    bool acts_after_subpage = false;
    bool suppresses_spacing = false;    ///< by an ANSI control, at the top of a page that it starts
    std::vector<Condition> conditions;  ///< none, if the CCP is missing or unusable
};

/// Triplet X'7F'. Each is measured from its own edge of the page, as text of this direction sees them.
struct Margins {
    int degrees = 0;
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;
};

/// Triplet X'7C'.
struct PageCountControl {
    enum class Mode : std::uint8_t { stop, resume, carry_on, reset };

    std::uint16_t first_number = 1;
    Mode mode = Mode::carry_on;
    bool counts_composed_pages = false;
    bool counts_constant_pages = false;
};

/// What triplet X'50' says of the records, the fixed text, the ids and the comparison strings.
enum class DataEncoding : std::uint8_t { unstated, ebcdic, ascii, utf8, utf16 };

struct DataMap {
    RecordPlace place;
    std::string name;

    /// The fields between BAG and EAG, as the file has them but without NOPs. They hold a sound PGD.
    std::vector<Field> environment;
    Units units;
    std::array<std::uint8_t, 6> unit_bytes{};  ///< the same, as the PGD has them
    int width = 0;                             ///< along the page's X axis
    int height = 0;
    /// A coded font without its X0, for when neither `environment` nor the user names one. It suits the
    /// spacing of the lines: "GT12".
    std::string default_font;

    DataEncoding encoding = DataEncoding::unstated;
    Bytes fixed_text;

    /// One of these two is empty, and the other is not.
    std::vector<LineDescriptor> lines;
    std::vector<RecordDescriptor> records;

    /// These are for record format.
    Margins margins;
    PageCountControl page_count;
    std::size_t record_id_bytes = 10;
    std::optional<std::size_t> default_header;  ///< indexes in `records`
    std::optional<std::size_t> default_trailer;

    /// The page's extents, as text of this direction sees them.
    [[nodiscard]] int inline_extent(int degrees) const { return degrees % 180 == 0 ? width : height; }
    [[nodiscard]] int baseline_extent(int degrees) const { return degrees % 180 == 0 ? height : width; }
};

struct PageDefinition {
    std::string name;    ///< may be empty
    std::string source;  ///< its file; empty if it is inline or built in
    bool is_built_in = false;
    FieldBlock block;  ///< owns the data of every Field here

    std::vector<Field> resource_environment;  ///< BSG to ESG; empty if there is none
    std::vector<ConditionalControl> controls;
    std::vector<DataMap> data_maps;  ///< at least one; all have lines, or all have records

    [[nodiscard]] bool is_record_format() const { return data_maps.front().lines.empty(); }
    /// An index in `data_maps`.
    [[nodiscard]] std::optional<std::size_t> find_data_map(std::string_view wanted) const;
    /// The finding, placed at something in this definition: in its file, in the job, or nowhere.
    [[nodiscard]] Finding about(RecordPlace place, Finding finding) const;
    [[nodiscard]] std::size_t memory_bytes() const;
};

}  // namespace platen::engine::linedata
