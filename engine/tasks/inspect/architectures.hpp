// What each architecture adds to the listing. A function that takes `nodes` finds the field's own node at
// their front and adds its parts after it. None throws for damaged bytes: they are shown in hexadecimal.
#pragma once

#include <optional>
#include <vector>

#include "engine/objects/barcode/descriptor.hpp"
#include "engine/tasks/inspect/operands.hpp"
#include "engine/tasks/inspect/text_decoder.hpp"

namespace platen::engine::listing {

using Nodes = std::vector<Node>;

namespace modca {
/// The parameters that layout.hpp gives the field, with their meanings.
void add_parameters(const Field& field, Node& node);
/// Its triplets or repeating groups, or else what is left as `data`.
void add_rest(const Field& field, Nodes& nodes);
/// `bytes` lie in the field's data.
void add_triplets(const Field& field, ByteView bytes, std::size_t depth, Nodes& nodes);
}  // namespace modca

namespace text {
void describe_descriptor(const Field& ptd, TextDecoder& decoder, Nodes& nodes);
[[nodiscard]] Nodes describe_controls(const JoinedData& data, std::size_t depth, TextDecoder& decoder);
}  // namespace text

namespace graphics {
void describe_descriptor(const Field& gdd, TextDecoder& decoder, Nodes& nodes);
[[nodiscard]] Nodes describe_segments(const JoinedData& data, std::size_t depth, TextDecoder& decoder);
}  // namespace graphics

namespace bar_codes {
/// Gives the type and the modifier, if the field has them.
std::optional<bcoca::Descriptor> describe_descriptor(const Field& bdd, Nodes& nodes);
/// Gives the node's values `type` and `modifier` their meanings.
void explain_type(Node& node, std::uint8_t type_code, std::uint8_t modifier_code);
void describe_symbol(const Field& bda, const std::optional<bcoca::Descriptor>& descriptor, Nodes& nodes);
}  // namespace bar_codes

namespace page_maps {
/// For the fields that only line data and its page definitions have. False for any other. `descriptors`
/// counts those of the data map, which point to each other by number.
bool describe(const Field& field, std::size_t& descriptors, Nodes& nodes);

/// The job reader passes over a page definition, and so gives all its fields one depth.
class Nesting {
public:
    /// For every field in turn: how much deeper it lies.
    [[nodiscard]] std::size_t depth_of(FieldId id);

private:
    std::vector<FieldId> open_;
};
}  // namespace page_maps

namespace fonts {
/// What a font's control fields say of the tables that follow them.
struct Controls {
    std::uint8_t index_entry_bytes = 0;  ///< from the FNC; 0 if unknown
    std::uint16_t names = 0;             ///< from the FNC
    std::uint8_t code_page_form = 0;     ///< from the CPC
};

/// For FOCA's fields but for its tables. False for any other.
bool describe(const Field& field, Controls& controls, Nodes& nodes);
[[nodiscard]] bool is_table(FieldId id);
/// Whether a table's field, after which it has so many bytes, can be listed without the next.
[[nodiscard]] bool ends_between_entries(FieldId id, std::size_t bytes, const Controls& controls);
[[nodiscard]] Nodes describe_table(FieldId id, const JoinedData& data, std::size_t depth,
                                   const Controls& controls);

// MO:DCA describes the fonts that it asks for in the same terms.
inline constexpr auto weights = std::to_array<Meaning>({{1, "ultra-light"},
                                                        {2, "extra-light"},
                                                        {3, "light"},
                                                        {4, "semi-light"},
                                                        {5, "medium"},
                                                        {6, "semi-bold"},
                                                        {7, "bold"},
                                                        {8, "extra-bold"},
                                                        {9, "ultra-bold"}});
inline constexpr auto widths = std::to_array<Meaning>({{1, "ultra-condensed"},
                                                       {2, "extra-condensed"},
                                                       {3, "condensed"},
                                                       {4, "semi-condensed"},
                                                       {5, "medium"},
                                                       {6, "semi-expanded"},
                                                       {7, "expanded"},
                                                       {8, "extra-expanded"},
                                                       {9, "ultra-expanded"}});
inline constexpr auto encoding_schemes = std::to_array<Meaning>({{0x0000, "not stated"},
                                                                 {0x0100, "single-byte"},
                                                                 {0x0200, "double-byte"},
                                                                 {0x2100, "single-byte PC data"},
                                                                 {0x3100, "single-byte PC display"},
                                                                 {0x6100, "single-byte EBCDIC"},
                                                                 {0x6200, "double-byte EBCDIC"},
                                                                 {0x7200, "UTF-16"},
                                                                 {0x7807, "UTF-8"},
                                                                 {0x8200, "Unicode presentation"}});
}  // namespace fonts

}  // namespace platen::engine::listing
