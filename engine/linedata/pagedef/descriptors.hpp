// Line descriptors and record descriptors, decoded (Line Data Reference, chapter 5). What the reference says
// is ignored on a descriptor is left out of it, and so is what the reader has reported as unusable. Lengths
// are in the data map's units, and angles are 0, 90, 180 or 270 degrees clockwise.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

/// The font local id that stands for the system's default font.
inline constexpr std::uint8_t default_font_id = 0xFF;

/// An overlay or page segment (triplet X'6C'), or an object that one of the definition's IOBs includes
/// (triplet X'22').
struct Include {
    enum class Kind : std::uint8_t { overlay, page_segment, object };

    Kind kind = Kind::overlay;
    /// Triplet X'89': the descriptor's data is the name. The include is left out if the record lacks it.
    bool is_named_by_data = false;
    /// These four are for overlays and page segments. The offsets are from the descriptor's position.
    std::array<std::uint8_t, 8> name{};
    int inline_offset = 0;
    int baseline_offset = 0;
    int degrees = 0;  ///< of an overlay, from the page's X axis
    /// For an object: the IOB, with at least its 27 bytes before the triplets. These still hold the X'22'.
    Field iob;
};

/// Triplets X'02' and X'91'.
struct ColorResource {
    Bytes name;             ///< in UTF-16BE
    std::uint8_t mode = 1;  ///< 1 audit, 2 instruction, 3 link

    bool operator==(const ColorResource&) const = default;
};

/// Triplet X'93'.
struct Concatenation {
    bool starts_symbol = false;  ///< when a record descriptor is used again on a page
    std::uint16_t symbol_id = 0;
    std::uint16_t order = 0;  ///< 0 for the order of arrival
};

/// Triplet X'69'. One that only names an earlier one's id has been filled in from that.
struct BarCode {
    std::uint16_t id = 0;
    /// As in a BDA: whether and where the text is shown, the asterisks, and suppression of the symbol.
    std::uint8_t symbol_flags = 0;
    bool trims_blanks = false;  ///< and then picks the type and modifier by the length that is left
    std::uint16_t symbol_width = 0;
    std::uint8_t type = 0;
    std::uint8_t modifier = 0;
    std::uint8_t font = default_font_id;
    std::uint16_t named_color = 0xFFFF;
    std::uint8_t module_mils = 0xFF;
    std::uint16_t element_height = 0xFFFF;
    std::uint8_t height_multiplier = 1;
    std::uint16_t wide_to_narrow = 0xFFFF;

    Bytes additional_parameters;  ///< triplets X'7B', joined; they go into the BDA before the data
    std::optional<Concatenation> concatenation;
};

/// Triplet X'7E'. One that only names an earlier one's style has been filled in from that.
struct Graphic {
    /// A horizontal line and an arc are always whole, unless the triplet only ends others.
    enum class Part : std::uint8_t { whole = 1, start = 2, end = 3 };
    enum class Shape : std::uint8_t { horizontal_line = 1, vertical_line, diagonal_line, arc, box };
    /// The values are GOCA's.
    struct Style {
        std::uint16_t id = 0;
        std::uint8_t line_type = 0;
        std::uint16_t line_width = 0;  ///< in 256ths of the normal width
        std::uint8_t pattern_set = 0;
        std::uint8_t pattern = 0;
        int major_inline = 0;    ///< XMAJ
        int minor_baseline = 0;  ///< YMIN
        int minor_inline = 0;    ///< XMIN
        int major_baseline = 0;  ///< YMAJ
    };

    Part part = Part::whole;  ///< of an end, only `id` counts
    std::uint16_t id = 0;     ///< ties ends to starts
    Shape shape = Shape::horizontal_line;
    bool is_filled = false;
    bool has_boundary = false;
    int inline_end = 0;
    int baseline_end = 0;  ///< signed, if the descriptor's baseline is relative
    int corner_width = 0;  ///< these two are the whole axes of the ellipse that rounds a box
    int corner_height = 0;
    std::uint16_t arc_scale = 0;  ///< in 256ths
    Style style;
    Bytes boundary_color;  ///< the data of the second triplet X'4E', or else of the first; may be empty
    std::optional<std::uint8_t> rendering_intent;  ///< triplet X'95', for graphics
};

/// What line and record descriptors share.
struct Descriptor {
    static constexpr std::size_t rest_of_data = 0xFFFF;

    RecordPlace place;  ///< for PageDefinition::about

    bool sets_inline = false;  ///< otherwise the current inline position stays
    bool sets_baseline = false;
    bool baseline_is_relative = false;
    int inline_position = 0;
    int baseline = 0;  ///< negative only if relative
    int degrees = 0;   ///< of the inline axis

    /// Set if the descriptor changes the font. If the data map maps fonts, these are among them, or else
    /// `default_font_id`.
    std::optional<std::uint8_t> font;
    std::optional<std::uint8_t> shift_out_font;
    std::optional<std::array<std::uint8_t, 8>> suppression;  ///< its name, if the text is suppressible

    bool uses_fixed_text = false;  ///< in place of the record
    std::size_t data_start = 0;
    std::size_t data_length = rest_of_data;

    /// The data of a valid triplet X'4E', for the text, the bar code or a graphic's fill; empty for none. It
    /// wins over `named_color`.
    Bytes color;
    std::optional<std::uint16_t> named_color;  ///< a valid one of the OCA table; only in line descriptors

    /// Set if the descriptor only tests its data and prints nothing: an index in PageDefinition::controls.
    std::optional<std::size_t> control;
    /// The next descriptor that tests the same record, as an index among the data map's. It has `control`,
    /// and the chain ends.
    std::optional<std::size_t> next_test;

    std::vector<Include> includes;  ///< in the order of their triplets
    std::optional<BarCode> bar_code;
    std::vector<ColorResource> color_resources;  ///< for the bar code or graphic

    /// Whether its data is the name of an include, and so is not printed.
    [[nodiscard]] bool names_an_include() const {
        for (const Include& include : includes) {
            if (include.is_named_by_data) return true;
        }
        return false;
    }
    /// The bytes that it takes from a record's data or from the fixed text; empty if they lie past the end.
    [[nodiscard]] ByteView select(ByteView source) const {
        const ByteView rest = codecs::tail(source, data_start);
        return data_length == rest_of_data || data_length >= rest.size() ? rest : rest.first(data_length);
    }
};

struct LineDescriptor : Descriptor {
    bool ends_page_if_skipping = false;
    bool ends_page_if_spacing = false;
    bool uses_compatibility_trc = false;  ///< only the low four bits of a table reference character count
    int channel = 0;                      ///< 1 to 12; 0 for none
    std::uint8_t subpage = 0;

    /// Indexes in DataMap::lines. These two lead in a circle, as pages do, so a search along them must count
    /// its steps.
    std::size_t next_if_skipping = 0;
    std::size_t next_if_spacing = 0;
    /// The next descriptor that prints from the same record. The chain ends.
    std::optional<std::size_t> next_reuse;
};

struct RecordDescriptor : Descriptor {
    enum class Role : std::uint8_t { record, field, test };
    enum class Type : std::uint8_t { body, page_header, page_trailer, group_header };

    Role role = Role::record;
    /// The next descriptor of Role::field, as an index in DataMap::records. The chain ends.
    std::optional<std::size_t> next_field;

    /// These are for Role::record.
    Type type = Type::body;
    Bytes id;  ///< of DataMap::record_id_bytes; empty for a default page header or trailer
    bool starts_page = false;
    bool is_in_group = false;
    Bytes delimiter;  ///< of the fields: none, one byte or two
    int end_space = 0;
    int additional_increment = 0;

    /// These are for Role::field, and `field_number` also for Role::test.
    std::size_t field_number = 0;  ///< from 1, in a record with delimiters; 0 for none
    bool prints_page_number = false;
    std::optional<std::uint16_t> resets_page_number;  ///< to this
    bool uses_record_id = false;                      ///< in place of the record's data
    bool is_right_aligned = false;
    std::optional<Graphic> graphic;
};

}  // namespace platen::engine::linedata
