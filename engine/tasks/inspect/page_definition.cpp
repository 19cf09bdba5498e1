// The fields and triplets of page definitions, and Invoke Data Map (Line Data Reference, chapter 5).
#include <fmt/format.h>

#include "engine/datastream/modca/line_fields.hpp"
#include "engine/linedata/pagedef/layout.hpp"
#include "engine/tasks/inspect/goca_attributes.hpp"

namespace platen::engine::listing::page_maps {
namespace {

using namespace linedata::line_layout;

constexpr Operand shown(const Parameter& parameter, Kind kind, Meanings meanings = {}) {
    return {parameter.label, parameter.offset, parameter.size, kind, meanings};
}
constexpr Operand shown(const Parameter& parameter, Meanings meanings = {}) {
    const Kind kind = parameter.type == Parameter::Type::code            ? Kind::code
                      : parameter.type == Parameter::Type::name          ? Kind::name
                      : parameter.type == Parameter::Type::signed_number ? Kind::signed_number
                      : parameter.type == Parameter::Type::orientation   ? Kind::degrees
                                                                         : Kind::number;
    return shown(parameter, kind, meanings);
}

constexpr auto directions = std::to_array<Meaning>(
    {{0x00002D00, "across"}, {0x2D005A00, "down"}, {0x5A008700, "back"}, {0x87000000, "up"}});
constexpr auto whole_rest = std::to_array<Meaning>({{0xFFFF, "the rest"}});
constexpr auto line_flags = std::to_array<Meaning>({{flag::ends_page_if_skipping, "end page if skipping"},
                                                    {flag::ends_page_if_spacing, "end page if spacing"},
                                                    {flag::sets_inline, "inline"},
                                                    {flag::sets_baseline, "baseline"},
                                                    {flag::sets_font, "font"},
                                                    {flag::suppressible, "suppression"},
                                                    {flag::reuses_record, "reuse"},
                                                    {flag::fixed_text, "fixed text"},
                                                    {flag::compatibility_trc, "compatibility TRC"},
                                                    {flag::sets_color, "colour"},
                                                    {flag::is_test, "conditional"},
                                                    {flag::includes, "include"},
                                                    {flag::relative_baseline, "relative baseline"}});
constexpr auto descriptor_flags = std::to_array<Meaning>({{flag::sets_inline, "inline"},
                                                          {flag::sets_baseline, "baseline"},
                                                          {flag::sets_font, "font"},
                                                          {flag::suppressible, "suppression"},
                                                          {flag::is_field, "field"},
                                                          {flag::fixed_text, "fixed text"},
                                                          {flag::is_test, "conditional"},
                                                          {flag::relative_baseline, "relative baseline"}});
constexpr auto more_flags = std::to_array<Meaning>({{record_flag::starts_page, "new page"},
                                                    {record_flag::prints_page_number, "page number"},
                                                    {record_flag::resets_page_number, "reset page number"},
                                                    {record_flag::is_in_group, "group"},
                                                    {record_flag::wide_delimiter, "two-byte delimiter"},
                                                    {record_flag::uses_record_id, "record id"}});
constexpr auto record_types =
    std::to_array<Meaning>({{0, "body"}, {1, "page header"}, {2, "page trailer"}, {3, "group header"}});
constexpr auto alignments = std::to_array<Meaning>({{0, "left"}, {1, "right"}});
constexpr auto formats = std::to_array<Meaning>({{0, "lines"}, {1, "record format"}, {2, "XML"}});

constexpr std::array line_operands{shown(lnd::shared.flags, Kind::flags, line_flags),
                                   shown(lnd::shared.inline_position),
                                   shown(lnd::shared.baseline),
                                   shown(lnd::shared.orientation, directions),
                                   shown(lnd::shared.font, default_byte),
                                   shown(lnd::channel),
                                   shown(lnd::next_if_skipping),
                                   shown(lnd::next_if_spacing),
                                   shown(lnd::next_reuse),
                                   shown(lnd::shared.suppression),
                                   shown(lnd::shared.shift_out_font),
                                   shown(lnd::shared.data_start),
                                   shown(lnd::shared.data_length, whole_rest),
                                   shown(lnd::color, Kind::named_color),
                                   shown(lnd::shared.next_test),
                                   shown(lnd::subpage),
                                   shown(lnd::shared.control)};
constexpr std::array record_operands{shown(rcd::type, record_types),
                                     shown(rcd::shared.flags, Kind::flags, descriptor_flags),
                                     shown(rcd::record_flags, Kind::flags, more_flags),
                                     shown(rcd::shared.inline_position),
                                     shown(rcd::shared.baseline),
                                     shown(rcd::shared.orientation, directions),
                                     shown(rcd::shared.font, default_byte),
                                     shown(rcd::next_field),
                                     shown(rcd::shared.suppression),
                                     shown(rcd::shared.shift_out_font),
                                     shown(rcd::shared.data_start),
                                     shown(rcd::shared.data_length, whole_rest),
                                     shown(rcd::shared.next_test),
                                     shown(rcd::shared.control),
                                     shown(rcd::page_number),
                                     shown(rcd::end_space),
                                     shown(rcd::alignment, alignments),
                                     shown(rcd::delimiter),
                                     shown(rcd::field_number),
                                     shown(rcd::increment)};

// Nothing else reads an XMD, so its parameters are described only here.
constexpr std::size_t xml_fixed_bytes = 62;
constexpr auto xml_flags = std::to_array<Meaning>({{flag::sets_inline, "inline"},
                                                   {flag::sets_baseline, "baseline"},
                                                   {flag::sets_font, "font"},
                                                   {flag::suppressible, "suppression"},
                                                   {flag::is_field, "field"},
                                                   {flag::fixed_text, "fixed text"},
                                                   {0x0020, "attribute"},
                                                   {flag::is_test, "conditional"},
                                                   {0x0008, "relative inline"},
                                                   {flag::relative_baseline, "relative baseline"}});
constexpr auto xml_operands = std::to_array<Operand>({{"type", 0, 1, Kind::code, record_types},
                                                      {"flags", 1, 2, Kind::flags, xml_flags},
                                                      {"element_flags", 3, 1, Kind::code},
                                                      {"inline", 5, 2, Kind::signed_number},
                                                      {"baseline", 7, 2, Kind::signed_number},
                                                      {"orientation", 9, 4, Kind::code, directions},
                                                      {"font", 13, 1, Kind::number, default_byte},
                                                      {"next_field", 14, 2},
                                                      {"suppression", 18, 8, Kind::name},
                                                      {"data_start", 27, 4},
                                                      {"data_length", 31, 2, Kind::number, whole_rest},
                                                      {"next_test", 33, 2},
                                                      {"ccp", 36, 2},
                                                      {"page_number", 38, 2},
                                                      {"end_space", 40, 2},
                                                      {"alignment", 42, 1, Kind::code, alignments},
                                                      {"delimiter", 43, 2, Kind::code},
                                                      {"field_number", 45, 2},
                                                      {"additional_increment", 47, 2}});

constexpr auto control_flags = std::to_array<Meaning>({{ccp::before_subpage, "before subpage"},
                                                       {ccp::after_subpage, "after subpage"},
                                                       {ccp::suppresses_spacing, "no spacing"}});
constexpr auto timings = std::to_array<Meaning>({{0, "before the line"},
                                                 {1, "before the line"},
                                                 {2, "before the subpage"},
                                                 {0x81, "after the line"},
                                                 {0x82, "after the subpage"}});
constexpr auto actions =
    std::to_array<Meaning>({{0, "none"}, {1, "current"}, {2, "named"}, {3, "first"}, {4, "next"}});
constexpr auto comparisons = std::to_array<Meaning>({{0, "any change"},
                                                     {1, "equal"},
                                                     {2, "less"},
                                                     {3, "equal or less"},
                                                     {4, "greater"},
                                                     {5, "equal or greater"},
                                                     {6, "not equal"},
                                                     {7, "always"}});
constexpr std::array control_operands{
    shown(ccp::id),     shown(ccp::next),        shown(ccp::flags, Kind::flags, control_flags),
    shown(ccp::groups), shown(ccp::group_bytes), shown(ccp::text_bytes)};
constexpr std::array condition_operands{
    shown(condition::timing, timings), shown(condition::medium_map_action, actions),
    shown(condition::medium_map),      shown(condition::data_map_action, actions),
    shown(condition::data_map),        shown(condition::comparison, comparisons)};

constexpr auto symbol_flags = std::to_array<Meaning>({{0x80, "no HRI"},
                                                      {0x20, "HRI below", 0x60},
                                                      {0x40, "HRI above", 0x60},
                                                      {0x10, "asterisks"},
                                                      {0x04, "no symbol"},
                                                      {bar_code::trims_blanks, "no trailing blanks"}});
constexpr auto included_types =
    std::to_array<Meaning>({{include::overlay, "overlay"}, {include::page_segment, "page segment"}});
constexpr auto count_modes =
    std::to_array<Meaning>({{0, "stop"}, {1, "resume"}, {2, "continue"}, {3, "reset"}});
constexpr auto count_flags = std::to_array<Meaning>(
    {{page_count::composed_pages, "composed pages"}, {page_count::constant_pages, "constant pages"}});
constexpr auto graphic_parts = std::to_array<Meaning>({{1, "whole"}, {2, "start"}, {3, "end"}});
constexpr auto shapes = std::to_array<Meaning>(
    {{1, "horizontal line"}, {2, "vertical line"}, {3, "diagonal line"}, {4, "full arc"}, {5, "box"}});
constexpr auto graphic_flags =
    std::to_array<Meaning>({{graphic::filled, "fill"}, {graphic::has_boundary, "boundary"}});
constexpr auto qualifier_flags = std::to_array<Meaning>({{qualifier::named_by_data, "the data is the name"}});
constexpr auto joining_flags = std::to_array<Meaning>({{concatenation::starts_symbol, "new symbol"}});

constexpr std::array bar_code_operands{shown(bar_code::id),
                                       shown(bar_code::flags, Kind::flags, symbol_flags),
                                       shown(bar_code::width),
                                       shown(bar_code::type),
                                       shown(bar_code::modifier),
                                       shown(bar_code::font, default_byte),
                                       shown(bar_code::color, Kind::named_color),
                                       shown(bar_code::module_mils, default_byte),
                                       shown(bar_code::height, default_word),
                                       shown(bar_code::multiplier),
                                       shown(bar_code::ratio, default_word)};
constexpr std::array include_operands{shown(include::type, included_types), shown(include::resource),
                                      shown(include::inline_offset), shown(include::baseline_offset),
                                      shown(include::rotation)};
constexpr std::array parameter_operands{shown(bar_code_parameters)};
constexpr std::array count_operands{shown(page_count::first), shown(page_count::mode, count_modes),
                                    shown(page_count::flags, Kind::flags, count_flags)};
constexpr std::array graphic_operands{shown(graphic::part, graphic_parts),
                                      shown(graphic::id),
                                      shown(graphic::shape, shapes),
                                      shown(graphic::flags, Kind::flags, graphic_flags),
                                      shown(graphic::inline_end),
                                      shown(graphic::baseline_end, Kind::signed_number),
                                      shown(graphic::corner_width),
                                      shown(graphic::corner_height),
                                      shown(graphic::scale, Kind::fraction),
                                      shown(graphic::style_id),
                                      shown(graphic::mix, graphics::mixes),
                                      shown(graphic::line_type, graphics::line_types),
                                      shown(graphic::line_width, Kind::fraction),
                                      shown(graphic::pattern_set),
                                      shown(graphic::pattern),
                                      shown(graphic::major_inline, Kind::signed_number),
                                      shown(graphic::minor_baseline, Kind::signed_number),
                                      shown(graphic::minor_inline, Kind::signed_number),
                                      shown(graphic::major_baseline, Kind::signed_number)};
constexpr std::array margin_operands{shown(margins::direction, directions), shown(margins::left),
                                     shown(margins::top), shown(margins::right), shown(margins::bottom)};
constexpr std::array qualifier_operands{shown(qualifier::flags, Kind::flags, qualifier_flags)};
constexpr std::array xml_name_operands{Operand{"name", 2, 0, Kind::note}};
constexpr std::array joining_operands{shown(concatenation::flags, Kind::flags, joining_flags),
                                      shown(concatenation::symbol_id), shown(concatenation::order)};

/// One that MO:DCA lacks, or has in another form.
struct OwnTriplet {
    TripletId code;
    std::string_view title;
    Operands operands;
};
constexpr std::array own_triplets{
    OwnTriplet{triplet::bar_code, "Bar Code Symbol Descriptor", bar_code_operands},
    OwnTriplet{TripletId::resource_include, "Resource Object Include", include_operands},
    OwnTriplet{triplet::bar_code_parameters, "Additional Bar Code Parameters", parameter_operands},
    OwnTriplet{triplet::page_count, "Page Count Control", count_operands},
    OwnTriplet{triplet::graphic, "Graphics Descriptor", graphic_operands},
    OwnTriplet{triplet::margins, "Margin Definition", margin_operands},
    OwnTriplet{triplet::qualifier, "Object Reference Qualifier", qualifier_operands},
    OwnTriplet{triplet::xml_name, "XML Name", xml_name_operands},
    OwnTriplet{triplet::concatenation, "Concatenate Bar Code Data", joining_operands}};

// Ids, comparison strings and fixed text are in the data's encoding, which the definition seldom states.
void add_string(Node& node, std::string_view label, ByteView bytes) {
    if (std::ranges::count(bytes, 0) == std::ssize(bytes)) return;
    const auto text = text_in(bytes);
    node.values.push_back(text ? text_value(label, *text)
                               : Node::Value{std::string(label), hex_excerpt(bytes)});
}

void add_own_triplets(const Field& field, std::size_t start, Nodes& nodes) {
    constexpr std::size_t head = 2;
    const std::size_t depth = nodes.front().depth + 1;
    ByteView rest = codecs::tail(field.data, start);
    for (const Triplet& one : triplets_in(rest)) {
        const ByteView whole = rest.first(head + one.data.size());
        rest = rest.subspan(whole.size());
        const OwnTriplet* own = row_of(own_triplets, one.id);
        if (own == nullptr) {
            modca::add_triplets(field, whole, depth, nodes);
            continue;
        }
        Node node = part_of(field, one.data, depth, own->title);
        node.offset -= head;
        node.id = fmt::format("{:02X}", static_cast<int>(one.id));
        add_data(node, one.data, add_operands(node, own->operands, one.data));
        if (one.id == triplet::bar_code && bar_code::modifier.present_in(one.data))
            bar_codes::explain_type(node, one.data[bar_code::type.offset],
                                    one.data[bar_code::modifier.offset]);
        nodes.push_back(std::move(node));
    }
    modca::add_triplets(field, rest, depth, nodes);
}

void describe_descriptor(const Field& field, const SharedParameters& shared, Operands operands,
                         Nodes& nodes) {
    Node& node = nodes.front();
    add_operands(node, operands, field.data);
    if (!shared.data_length.present_in(field.data)) add_data(node, field.data);
    if (shared.baseline.present_in(field.data) &&
        (shared.flags.in(field.data) & flag::relative_baseline) != 0)
        find_value(node, shared.baseline.label)->value = codecs::s16(field.data, shared.baseline.offset);
    // Most of a descriptor's parameters are unused, and would bury the others.
    for (Node::Value& value : node.values) {
        const bool is_unset =
            value.value == decltype(value.value){} || value.value == decltype(value.value){""};
        if (is_unset && value.label != shared.inline_position.label && value.label != shared.baseline.label)
            value.shown = Node::Value::Shown::in_json;
    }
    add_own_triplets(field, shared.fixed_bytes, nodes);
}

void describe_control(const Field& field, Nodes& nodes) {
    add_operands(nodes.front(), control_operands, field.data);
    if (field.data.size() < ccp::fixed_bytes) return add_data(nodes.front(), field.data);
    const std::size_t depth = nodes.front().depth + 1;
    const std::size_t length = ccp::group_bytes.in(field.data);
    const std::size_t text_bytes = ccp::text_bytes.in(field.data);
    ByteView rest = field.data.subspan(ccp::fixed_bytes);
    for (; length >= condition::fixed_bytes + text_bytes && rest.size() >= length;
         rest = rest.subspan(length)) {
        Node node = part_of(field, rest.first(length), depth, "repeating group");
        add_operands(node, condition_operands, rest.first(length));
        add_string(node, "text", rest.subspan(condition::fixed_bytes, text_bytes));
        nodes.push_back(std::move(node));
    }
    if (rest.empty()) return;
    nodes.push_back(part_of(field, rest, depth, "bytes that are no repeating group"));
    add_data(nodes.back(), rest);
}

}  // namespace

bool describe(const Field& field, std::size_t& descriptors, Nodes& nodes) {
    using namespace line_field;
    const FieldId id = field.id;
    if (line_acronym_of(id).empty()) return false;
    Node& node = nodes.front();
    node.acronym = line_acronym_of(id);
    node.title = line_title_of(id);
    if (id == BDM) descriptors = 0;
    if (id == LND || id == RCD || id == XMD) node.values.push_back(number_value("number", ++descriptors));
    if (id == LND) {
        describe_descriptor(field, lnd::shared, line_operands, nodes);
    } else if (id == RCD) {
        if (rcd::id.present_in(field.data)) add_string(node, rcd::id.label, rcd::id.bytes_in(field.data));
        describe_descriptor(field, rcd::shared, record_operands, nodes);
    } else if (id == XMD) {
        add_operands(node, xml_operands, field.data);
        add_own_triplets(field, xml_fixed_bytes, nodes);
    } else if (id == CCP) {
        describe_control(field, nodes);
    } else if (id == LNC || id == FDS) {
        if (!add_operands(node, std::array{shown(count)}, field.data)) add_data(node, field.data);
    } else if (id == FDX) {
        add_string(node, "text", field.data);
    } else if (id == DXD) {
        add_data(node, field.data);
    } else if (id == BDM) {
        add_operands(node, std::array{shown(layout::object_name), shown(bdm::format, formats)}, field.data);
        add_own_triplets(field, bdm::fixed_bytes, nodes);
    } else {
        if (!field.data.empty()) node.values.push_back(text_value(layout::object_name.label, name_in(field)));
        add_own_triplets(field, layout::object_name.size, nodes);
    }
    return true;
}

std::size_t Nesting::depth_of(FieldId id) {
    using enum FieldId;
    // At most a page definition, a data map and one of its two parts.
    constexpr std::size_t deepest = 3;
    const bool is_outside = id == ERS || id == ERG || id == BRS || id == BDT || id == BNG || id == BPG;
    if (is_outside || id == line_field::BPM) open_.clear();
    if (open_.empty() && id != line_field::BPM) return 0;
    if (is_begin(id) || is_end(id))
        open_.erase(std::ranges::find(open_, is_end(id) ? begin_of(id) : id), open_.end());
    const std::size_t depth = open_.size();
    if (is_begin(id) && depth < deepest) open_.push_back(id);
    return depth;
}

}  // namespace platen::engine::listing::page_maps
