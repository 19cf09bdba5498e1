#include "engine/linedata/marks/page_bar_codes.hpp"

#include <algorithm>

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/rules.hpp"
#include "engine/datastream/modca/triplets.hpp"
#include "engine/fonts/codepages/code_page.hpp"
#include "engine/linedata/marks/field_bytes.hpp"
#include "engine/linedata/marks/page_area.hpp"
#include "engine/linedata/marks/rules.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::size_t symbol_head_bytes = 5;

std::uint16_t order_of(const Descriptor& descriptor) {
    return descriptor.bar_code->concatenation.value_or(Concatenation{}).order;
}

}  // namespace

void PageBarCodes::begin_page(const DataMap& map, bool map_has_fonts) {
    map_ = &map;
    map_has_fonts_ = map_has_fonts;
    size_ = 0;
    symbols_.clear();
    open_.clear();
    printed_.clear();
}

// Line Data Reference, triplet X'93'.
std::size_t PageBarCodes::symbol_for(const Descriptor& descriptor) {
    if (const auto& concatenation = descriptor.bar_code->concatenation) {
        std::string resources;
        for (const ColorResource& resource : descriptor.color_resources) {
            resources += codecs::as_text(resource.name);
            resources += static_cast<char>(resource.mode);
        }
        const auto [found, is_new] =
            open_.try_emplace(Chain{descriptor.bar_code->id, concatenation->symbol_id, descriptor.degrees,
                                    std::string(codecs::as_text(descriptor.color)), resources});
        OpenSymbol& open = found->second;
        const bool goes_on = !is_new && !open.starters.contains(&descriptor);
        if (!goes_on) open = {symbols_.size()};
        if (concatenation->starts_symbol && map_->lines.empty()) open.starters.insert(&descriptor);
        if (goes_on) return open.index;
    }
    symbols_.emplace_back();
    return symbols_.size() - 1;
}

void PageBarCodes::add(const Descriptor& descriptor, const LineText& text, const TextEncoding& encoding,
                       LinePosition position, RecordPlace place) {
    const RecordForm& form = encodings_.form();
    const ByteView bytes = descriptor.bar_code->trims_blanks ? encoding.trimmed(text.bytes) : text.bytes;
    // A line whose field is blank has no symbol, though a blank part of one counts.
    if (encoding.trimmed(bytes).empty() && !descriptor.bar_code->concatenation) return;
    Segment segment{&descriptor,
                    position,
                    place,
                    {.encoding = &encoding,
                     .is_certain = text.source == LineText::Source::record && form.encoding_is_stated,
                     .has_shifts = form.shift_mode.has_value()}};
    if (text.starts_shifted_out) segment.text.bytes.push_back(static_cast<std::uint8_t>(Shift::out));
    codecs::append(segment.text.bytes, bytes);
    size_ += symbol_head_bytes + bytes.size();

    // Of the records that overprint each other on a line, only the last has its symbol.
    const std::pair key{&descriptor, position.baseline};
    if (const auto earlier = printed_.find(key); earlier != printed_.end()) {
        if (!bytes.empty()) symbols_[earlier->second.first][earlier->second.second] = std::move(segment);
        return;
    }
    const std::size_t index = symbol_for(descriptor);
    if (!map_->lines.empty()) printed_.emplace(key, std::pair(index, symbols_[index].size()));
    symbols_[index].push_back(std::move(segment));
}

void PageBarCodes::refuse(RecordPlace place, std::string message) {
    findings_.add(rules::line_bar_code_data,
                  place.of({.message = std::move(message), .action = "the symbol is left out"}));
}

// Leaves the segment first that places the symbol. Nothing if there is no symbol.
std::optional<SymbolText> PageBarCodes::joined_text(Symbol& symbol) {
    const auto order = [](const Segment& segment) { return order_of(*segment.descriptor); };
    const auto odd = std::ranges::find_if(symbol, [&](const Segment& segment) {
        return (order(segment) == 0) != (order(symbol.front()) == 0);
    });
    if (odd == symbol.end()) {
        std::ranges::stable_sort(symbol, {}, order);
    } else {
        findings_.add(
            rules::line_bar_code_order,
            odd->place.of({.message = "some parts of a bar code's data have an order, and some have none",
                           .expected = "an order in each triplet X'93', or in none",
                           .action = "they are joined as they come"}));
    }

    SymbolText text = symbol.front().text;
    text.bytes.clear();
    // Fixed text and records may differ in their encodings.
    const bool is_mixed = std::ranges::any_of(
        symbol, [&](const Segment& segment) { return segment.text.encoding != text.encoding; });
    if (is_mixed) text.encoding = &encodings_.named("UTF-8");
    for (const Segment& segment : symbol) {
        text.is_certain |= segment.text.is_certain;
        const auto unicode =
            is_mixed ? segment.text.encoding->to_utf8(segment.text.bytes, false) : std::nullopt;
        codecs::append(text.bytes, unicode ? codecs::as_bytes(*unicode) : segment.text.bytes);
    }
    if (text.encoding->trimmed(text.bytes).empty()) return std::nullopt;
    return text;
}

Bytes PageBarCodes::environment_of(const Descriptor& descriptor, const SymbolContent& content,
                                   const PageEnvironment& environment) const {
    const BarCode& code = *descriptor.bar_code;
    const int degrees = descriptor.degrees;
    std::array units = map_->unit_bytes;
    if (degrees % 180 != 0) std::rotate(units.begin() + 2, units.begin() + 4, units.end());
    Bytes fields;
    put_field(fields, FieldId::BOG);
    put_page_area(fields, *map_, degrees, units, map_->inline_extent(degrees),
                  map_->baseline_extent(degrees));
    for (const ColorResource& resource : descriptor.color_resources) {
        const ByteView group = environment.color_resource(resource);
        if (!group.empty()) put_any_field(fields, FieldId::MDR, group);
    }

    // BCOCA, "Bar Code Symbol Descriptor (BSD)".
    Bytes data(units.begin(), units.end());
    data[1] = 0;
    codecs::put(data, std::min(map_->inline_extent(degrees), 0x7FFF), 2);
    codecs::put(data, std::min(map_->baseline_extent(degrees), 0x7FFF), 2);
    codecs::put(data, code.symbol_width, 2);
    data.insert(data.end(), {content.type, content.modifier, map_has_fonts_ ? code.font : default_font_id});
    codecs::put(data, code.named_color, 2);
    data.push_back(code.module_mils);
    codecs::put(data, code.element_height, 2);
    data.push_back(code.height_multiplier);
    codecs::put(data, code.wide_to_narrow, 2);
    if (!descriptor.color.empty()) put_triplet(data, TripletId::color_specification, descriptor.color);
    put_field(fields, FieldId::BDD, data);
    put_field(fields, FieldId::EOG);
    return fields;
}

void PageBarCodes::write(const PageEnvironment& environment, MadeFields& out) {
    std::vector<MadeFields> objects;
    std::map<std::string, std::size_t> by_environment;
    for (Symbol& symbol : symbols_) {
        const auto text = joined_text(symbol);
        if (!text) continue;
        const Segment& first = symbol.front();
        const BarCode& code = *first.descriptor->bar_code;
        const auto content = symbol_content(code, *text, encodings_);
        if (!content || content->data.size() + symbol_head_bytes > most_field_data) {
            refuse(first.place, content ? "a bar code has more data than any symbol holds"
                                        : "a bar code's data has a character that its symbology lacks");
            continue;
        }
        // The job reader reports those that are mapped.
        if (std::ranges::any_of(first.descriptor->color_resources, [&](const ColorResource& resource) {
                return environment.color_resource(resource).empty();
            })) {
            findings_.add(rules::modca_not_applied,
                          first.place.of({.message = "a bar code's colour management resource is not mapped "
                                                     "by the data map, and is not applied",
                                          .action = "colours are drawn as the job gives them"}));
        }
        const auto [found, is_new] = by_environment.try_emplace(
            std::string(codecs::as_text(environment_of(*first.descriptor, *content, environment))),
            objects.size());
        if (is_new) objects.emplace_back();
        MadeFields& object = objects[found->second];
        object.make_for(first.place);
        if (is_new) {
            put_named_field(object.bytes, FieldId::BBC, "");
            codecs::append(object.bytes, codecs::as_bytes(found->first));
        }
        // BCOCA has no position 0.
        Bytes data{code.symbol_flags};
        for (const int offset : {first.position.inline_position, first.position.baseline})
            codecs::put(data, offset == 0 ? 1 : std::clamp(offset, -0x8000, 0xFFFF), 2);
        codecs::append(data, content->data);
        put_field(object.bytes, FieldId::BDA, data);
    }
    for (const MadeFields& object : objects) {
        out.append(object);
        put_field(out.bytes, FieldId::EBC);
    }
}

}  // namespace platen::engine::linedata
