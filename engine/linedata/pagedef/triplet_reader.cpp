// The triplets of line and record descriptors.
#include <fmt/format.h>

#include <algorithm>

#include "engine/datastream/modca/colors.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/linedata/pagedef/reading.hpp"

namespace platen::engine::linedata {
namespace {

// The name in a triplet X'02' of this type, if it is one.
std::optional<ByteView> name_of_type(const Triplet& triplet, std::uint8_t wanted) {
    using namespace layout::qualified_name;
    if (triplet.id != TripletId::qualified_name || triplet.data.size() <= value.offset ||
        type.in(triplet.data) != wanted || format.in(triplet.data) != as_characters)
        return std::nullopt;
    return value.bytes_in(triplet.data);
}

class DescriptorTriplets {
public:
    DescriptorTriplets(const Field& field, std::size_t start, Descriptor& descriptor, DataMapReading& reading)
        : field_(field),
          descriptor_(descriptor),
          reading_(reading),
          whole_(reading.whole),
          triplets_(whole_.triplets_of(field, start)) {}

    void report_strangers() const;
    /// The data of the `nth` colour triplet, from 0; empty if there is none, or if it is invalid.
    [[nodiscard]] Bytes color(std::size_t nth) const;
    [[nodiscard]] std::optional<ByteView> record_id() const;
    /// `with_resources`: overlays and page segments, as well as objects.
    void read_includes(bool with_resources);
    void read_bar_code();
    [[nodiscard]] std::optional<Graphic> graphic() const;
    void read_color_resources();
    [[nodiscard]] const Triplet* first(TripletId id) const {
        const auto found = std::ranges::find(triplets_, id, &Triplet::id);
        return found != triplets_.end() ? &*found : nullptr;
    }

private:
    [[nodiscard]] std::optional<Include> resource_in(const Triplet& triplet, bool is_named_by_data);
    [[nodiscard]] std::optional<Include> object_in(const Triplet& triplet) const;
    [[nodiscard]] std::optional<ByteView> described(const std::map<std::uint16_t, ByteView>& known,
                                                    std::uint16_t id, std::string_view kind) const;
    [[nodiscard]] Graphic::Style style_in(ByteView data) const;

    const Field& field_;
    Descriptor& descriptor_;
    DataMapReading& reading_;
    const DefinitionReading& whole_;
    std::vector<Triplet> triplets_;
};

void DescriptorTriplets::report_strangers() const {
    using namespace line_layout::triplet;
    constexpr std::array of_both{TripletId::extended_local_id,
                                 TripletId::color_specification,
                                 TripletId::resource_include,
                                 TripletId::character_set_id,
                                 bar_code,
                                 bar_code_parameters,
                                 qualifier,
                                 color_resource,
                                 concatenation};
    const bool in_record = field_.id == line_field::RCD;
    for (const Triplet& one : triplets_) {
        const bool is_for_records = one.id == line_layout::triplet::graphic || one.id == rendering_intent ||
                                    name_of_type(one, layout::qualified_name::replace_first_name);
        if (std::ranges::count(of_both, one.id) != 0 ||
            name_of_type(one, layout::qualified_name::external_reference) || (in_record && is_for_records))
            continue;
        whole_.report(rules::pagedef_structure, field_,
                      {.message = fmt::format("a {} has no such triplet X'{:02X}'", line_title_of(field_.id),
                                              static_cast<int>(one.id)),
                       .action = "triplet skipped"});
    }
}

Bytes DescriptorTriplets::color(std::size_t nth) const {
    for (const Triplet& one : triplets_) {
        if (one.id != TripletId::color_specification || nth-- != 0) continue;
        const ioca::InkReading reading = read_drawable_color(one.data);
        if (reading.ink) return {one.data.begin(), one.data.end()};
        whole_.report(
            rules::pagedef_value, field_,
            {"the colour specification cannot be used", reading.expected, reading.found, "colour ignored"});
        break;
    }
    return {};
}

std::optional<ByteView> DescriptorTriplets::record_id() const {
    for (const Triplet& one : triplets_) {
        if (const auto name = name_of_type(one, layout::qualified_name::replace_first_name)) return name;
    }
    return std::nullopt;
}

std::optional<Include> DescriptorTriplets::resource_in(const Triplet& triplet, bool is_named_by_data) {
    using namespace line_layout::include;
    const ByteView data = triplet.data;
    if (!whole_.holds(field_, triplet, baseline_offset)) return std::nullopt;
    if (type.in(data) != overlay && type.in(data) != page_segment) {
        whole_.report_value(rules::pagedef_value, field_, type, data, "X'DF' or X'5F'",
                            "nothing is included");
        return std::nullopt;
    }
    Include include{.kind = type.in(data) == overlay ? Include::Kind::overlay : Include::Kind::page_segment,
                    .inline_offset = inline_offset.in(data),
                    .baseline_offset = baseline_offset.in(data)};
    std::ranges::copy(resource.bytes_in(data), include.name.begin());
    if (include.kind != Include::Kind::overlay) return include;

    const auto degrees = rotation.present_in(data) ? right_angle_of(rotation.in(data)) : 0;
    if (!degrees) {
        whole_.report_value(rules::pagedef_value, field_, rotation, data, "0, 90, 180 or 270 degrees",
                            "the overlay is not turned");
    }
    include.degrees = degrees.value_or(0);
    const std::string name = decode_name(include.name);
    if (!is_named_by_data && reading_.overlays.insert(name).second) {
        whole_.report(rules::pagedef_harmless_reference, field_,
                      {fmt::format("data map {} does not map overlay {}", reading_.map.name, name),
                       title_of(FieldId::MPO), "", "the overlay is included"});
    }
    return include;
}

std::optional<Include> DescriptorTriplets::object_in(const Triplet& triplet) const {
    using namespace line_layout::object_reference;
    if (!whole_.holds(field_, triplet, id)) return std::nullopt;
    if (type.in(triplet.data) != iob_type) {
        whole_.report_value(rules::pagedef_value, field_, type, triplet.data, "X'30'", "nothing is included");
        return std::nullopt;
    }
    const std::uint32_t wanted = codecs::u32(triplet.data, id.offset);
    if (const auto found = whole_.objects.find(wanted); found != whole_.objects.end())
        return Include{.kind = Include::Kind::object, .iob = *found->second};
    whole_.report(rules::pagedef_reference, field_,
                  {.message = fmt::format("the page definition has no Include Object with the id {}", wanted),
                   .action = "nothing is included"});
    return std::nullopt;
}

void DescriptorTriplets::read_includes(bool with_resources) {
    using namespace line_layout;
    const Triplet* const only_qualifier = first(triplet::qualifier);
    bool is_named_by_data = false;
    for (const Triplet& one : triplets_) {
        if (&one == only_qualifier && whole_.holds(field_, one, qualifier::flags))
            is_named_by_data = (qualifier::flags.in(one.data) & qualifier::named_by_data) != 0;
        if (one.id != TripletId::extended_local_id && one.id != TripletId::resource_include) continue;
        auto include = one.id == TripletId::extended_local_id ? object_in(one)
                       : with_resources                       ? resource_in(one, is_named_by_data)
                                                              : std::nullopt;
        if (include) {
            include->is_named_by_data = is_named_by_data;
            descriptor_.includes.push_back(*include);
        }
        is_named_by_data = false;
    }
}

std::optional<ByteView> DescriptorTriplets::described(const std::map<std::uint16_t, ByteView>& known,
                                                      std::uint16_t id, std::string_view kind) const {
    if (id == 0 || id == UINT16_MAX) {
        whole_.report(rules::pagedef_harmless_value, field_,
                      {fmt::format("the id of a {} descriptor is out of range", kind), "from 1 to 65534",
                       std::to_string(id), "it is used as it is"});
    }
    if (const auto found = known.find(id); found != known.end()) return found->second;
    whole_.report(rules::pagedef_reference, field_,
                  {.message = fmt::format("data map {} has no {} descriptor {}", reading_.map.name, kind, id),
                   .action = fmt::format("no {} is drawn", kind)});
    return std::nullopt;
}

void DescriptorTriplets::read_bar_code() {
    using namespace line_layout::bar_code;
    const Triplet* own = first(line_layout::triplet::bar_code);
    if (own == nullptr || !whole_.holds(field_, *own, id)) return;
    if (own->data.size() > id.size && !whole_.holds(field_, *own, ratio)) return;
    const auto whole = described(reading_.bar_codes, codecs::u16(own->data, id.offset), "bar code");
    if (!whole) return;
    const ByteView data = *whole;
    BarCode code{.id = codecs::u16(data, id.offset),
                 .symbol_flags = static_cast<std::uint8_t>(flags.in(data)&symbol_flags),
                 .trims_blanks = (flags.in(data)&trims_blanks) != 0,
                 .symbol_width = codecs::u16(data, width.offset),
                 .type = data[type.offset],
                 .modifier = data[modifier.offset],
                 .named_color = codecs::u16(data, line_layout::bar_code::color.offset),
                 .module_mils = data[module_mils.offset],
                 .element_height = codecs::u16(data, height.offset),
                 .height_multiplier = data[multiplier.offset],
                 .wide_to_narrow = codecs::u16(data, ratio.offset)};
    constexpr std::uint8_t without_text = 0x80;
    const bool needs_font = (code.symbol_flags & without_text) == 0;
    if (needs_font && reading_.has_font(data[font.offset], field_, rules::pagedef_reference))
        code.font = data[font.offset];

    for (const Triplet& one : triplets_) {
        if (one.id == line_layout::triplet::bar_code_parameters)
            codecs::append(code.additional_parameters, line_layout::bar_code_parameters.bytes_in(one.data));
    }
    namespace joined = line_layout::concatenation;
    if (const Triplet* part = first(line_layout::triplet::concatenation);
        part != nullptr && whole_.holds(field_, *part, joined::order)) {
        code.concatenation = {(joined::flags.in(part->data) & joined::starts_symbol) != 0,
                              codecs::u16(part->data, joined::symbol_id.offset),
                              codecs::u16(part->data, joined::order.offset)};
    }
    descriptor_.bar_code = std::move(code);
    descriptor_.suppression.reset();
}

Graphic::Style DescriptorTriplets::style_in(ByteView data) const {
    using namespace line_layout::graphic;
    constexpr int overpaint = 2;
    if (mix.in(data) != overpaint && mix.in(data) != 0)
        whole_.report_value(rules::pagedef_harmless_value, field_, mix, data, "X'02'", "it overpaints");
    return {.id = codecs::u16(data, style_id.offset),
            .line_type = data[line_type.offset],
            .line_width = codecs::u16(data, line_width.offset),
            .pattern_set = data[pattern_set.offset],
            .pattern = data[pattern.offset],
            .major_inline = codecs::s16(data, major_inline.offset),
            .minor_baseline = codecs::s16(data, minor_baseline.offset),
            .minor_inline = codecs::s16(data, minor_inline.offset),
            .major_baseline = codecs::s16(data, major_baseline.offset)};
}

std::optional<Graphic> DescriptorTriplets::graphic() const {
    using namespace line_layout::graphic;
    using Shape = Graphic::Shape;
    using Part = Graphic::Part;
    const Triplet* own = first(line_layout::triplet::graphic);
    if (own == nullptr || !whole_.holds(field_, *own, style_id)) return std::nullopt;
    const ByteView data = own->data;
    Graphic drawn{.part = static_cast<Part>(part.in(data)),
                  .id = codecs::u16(data, id.offset),
                  .shape = static_cast<Shape>(shape.in(data))};
    const bool is_always_whole = drawn.shape == Shape::horizontal_line || drawn.shape == Shape::arc;
    if (drawn.part == Part::end) return Graphic{.part = Part::end, .id = drawn.id};
    if (is_always_whole) drawn.part = Part::whole;
    const auto refuse = [&](const Parameter& parameter, std::string expected) {
        whole_.report_value(rules::pagedef_value, field_, parameter, data, std::move(expected),
                            "no graphic is drawn");
        return std::nullopt;
    };
    if (drawn.part != Part::whole && drawn.part != Part::start) return refuse(part, "from 1 to 3");
    if (drawn.shape < Shape::horizontal_line || drawn.shape > Shape::box) return refuse(shape, "from 1 to 5");
    if (data.size() > mix.offset && !whole_.holds(field_, *own, major_baseline)) return std::nullopt;
    const auto style = described(reading_.graphic_styles, codecs::u16(data, style_id.offset), "graphic");
    if (!style) return std::nullopt;
    drawn.style = style_in(*style);

    // With the one bit that both of the reference's layouts use, a blank pattern shows that the boundary is
    // meant.
    constexpr std::array<std::uint8_t, 2> blank_patterns{0x0F, 0x40};
    const bool is_high =
        whole_.has_high_graphic_flags ||
        (flags.in(data) == filled && std::ranges::count(blank_patterns, drawn.style.pattern) != 0);
    const int bits = flags.in(data) >> (is_high ? 1 : 0);
    drawn.is_filled = (bits & filled) != 0;
    drawn.has_boundary = (bits & has_boundary) != 0;
    drawn.inline_end = inline_end.in(data);
    drawn.baseline_end =
        descriptor_.baseline_is_relative ? codecs::s16(data, baseline_end.offset) : baseline_end.in(data);
    drawn.corner_width = corner_width.in(data);
    drawn.corner_height = corner_height.in(data);
    drawn.arc_scale = codecs::u16(data, scale.offset);
    drawn.boundary_color = color(1);
    if (drawn.boundary_color.empty()) drawn.boundary_color = descriptor_.color;

    using line_layout::graphics_intent;
    constexpr int last_intent = 3;
    const Triplet* intents = first(line_layout::triplet::rendering_intent);
    if (intents == nullptr || !whole_.holds(field_, *intents, graphics_intent)) return drawn;
    if (graphics_intent.in(intents->data) <= last_intent) {
        drawn.rendering_intent = intents->data[graphics_intent.offset];
    } else if (!graphics_intent.is_default_in(intents->data)) {
        whole_.report_value(rules::pagedef_harmless_value, field_, graphics_intent, intents->data,
                            "from 0 to 3, or X'FF'", "triplet skipped");
    }
    return drawn;
}

void DescriptorTriplets::read_color_resources() {
    using line_layout::color_resource::mode;
    constexpr int last_mode = 3;
    for (std::size_t index = 0; index < triplets_.size(); ++index) {
        const auto name = name_of_type(triplets_[index], layout::qualified_name::external_reference);
        if (!name) continue;
        const Triplet next = index + 1 < triplets_.size() ? triplets_[index + 1] : Triplet{};
        const int stated = next.id == line_layout::triplet::color_resource && mode.present_in(next.data)
                               ? mode.in(next.data)
                               : 0;
        if (stated >= 1 && stated <= last_mode) {
            descriptor_.color_resources.push_back({{name->begin(), name->end()}, next.data[mode.offset]});
        } else {
            whole_.report(rules::pagedef_structure, field_,
                          {"a colour management resource has no processing mode",
                           "triplet X'91' with a mode from 1 to 3, just after its name", "",
                           "the resource is not used"});
        }
    }
}

}  // namespace

void note_descriptor_ids(std::span<const Field* const> fields, std::size_t start, DataMapReading& reading) {
    using namespace line_layout;
    for (const Field* field : fields) {
        const ByteView triplets = codecs::tail(field->data, start);
        const ByteView code = find_triplet(triplets, triplet::bar_code).value_or(ByteView());
        if (bar_code::ratio.present_in(code)) reading.bar_codes.emplace(bar_code::id.in(code), code);
        const ByteView drawn = find_triplet(triplets, triplet::graphic).value_or(ByteView());
        if (graphic::major_baseline.present_in(drawn) &&
            static_cast<Graphic::Part>(graphic::part.in(drawn)) != Graphic::Part::end)
            reading.graphic_styles.emplace(graphic::style_id.in(drawn), drawn);
    }
}

bool has_high_graphic_flags(Object definition) {
    using namespace line_layout;
    return std::ranges::any_of(definition, [](const Field& field) {
        if (field.id != line_field::RCD) return false;
        const auto drawn = find_triplet(codecs::tail(field.data, rcd::shared.fixed_bytes), triplet::graphic);
        if (!drawn || !graphic::flags.present_in(*drawn)) return false;
        const int bits = graphic::flags.in(*drawn);
        return (bits & graphic::filled << 1) != 0 && (bits & graphic::has_boundary) == 0;
    });
}

void read_line_triplets(const Field& field, std::uint16_t flags, LineDescriptor& line,
                        DataMapReading& reading) {
    using namespace line_layout;
    DescriptorTriplets triplets(field, lnd::shared.fixed_bytes, line, reading);
    triplets.report_strangers();
    triplets.read_includes((flags & flag::includes) != 0);
    triplets.read_bar_code();
    if (line.bar_code) triplets.read_color_resources();
    if (line.bar_code || (flags & flag::sets_color) != 0) line.color = triplets.color(0);
}

void read_record_triplets(const Field& field, RecordDescriptor& record, DataMapReading& reading) {
    using namespace line_layout;
    DescriptorTriplets triplets(field, rcd::shared.fixed_bytes, record, reading);
    triplets.report_strangers();
    record.color = triplets.color(0);
    if (const auto id = triplets.record_id(); id && record.role == RecordDescriptor::Role::record)
        record.id.assign(id->begin(), id->end());
    if (record.role == RecordDescriptor::Role::field && triplets.first(triplet::graphic) != nullptr) {
        record.graphic = triplets.graphic();
        record.data_length = 0;  // it prints no text, even if the graphic is unusable
    } else {
        triplets.read_includes(true);
        triplets.read_bar_code();
    }
    if (record.bar_code || record.graphic) triplets.read_color_resources();
}

}  // namespace platen::engine::linedata
