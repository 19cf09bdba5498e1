#include "tests/engine/fonts/text_job.hpp"

#include <algorithm>

#include "engine/datastream/stream/field_reader.hpp"
#include "render/raster/bilevel_device.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test {
namespace {

using engine::FieldId;

engine::FieldBlock fields_in(const Bytes& bytes) {
    engine::Findings ignored;
    return bytes.empty() ? engine::FieldBlock{} : engine::read_fields(bytes, ignored);
}

engine::ResourceList resources_in(engine::Object fields) {
    engine::ResourceList found;
    while (!fields.empty()) {
        const bool begins = is_begin(fields.front().id) && fields.front().id != FieldId::BRG;
        const engine::Object object = begins ? engine::object_at(fields) : fields.first(1);
        if (auto resource = engine::make_resource(object)) found.push_back(resource);
        fields = fields.subspan(object.size());
    }
    return found;
}

template <typename Item>
std::vector<Item> items_in(const render::DisplayList& list) {
    std::vector<Item> items;
    for (const render::Item& item : list.items) {
        if (const auto* wanted = std::get_if<Item>(&item)) items.push_back(*wanted);
    }
    return items;
}

}  // namespace

Bytes control(std::uint8_t type, std::string_view parameters) {
    const Bytes data = hex(parameters);
    return join({{0x2B, 0xD3, static_cast<std::uint8_t>(data.size() + 2), type}, data});
}

Bytes move_to(int i, int b) {
    return join({hex("2BD3 04C7"), afp::number(i, 2), hex("04D2"), afp::number(b, 2)});
}

Bytes utf16(std::u16string_view text) {
    Bytes bytes;
    for (const char16_t unit : text) codecs::append(bytes, afp::number(unit, 2));
    return bytes;
}

Bytes qualified_name(std::uint8_t type, const Bytes& name) {
    return afp::triplet(0x02, join({{type, 0}, name}));
}

Bytes map_group(const std::vector<Bytes>& triplets) {
    const Bytes all = join(triplets);
    return join({afp::number(static_cast<std::int64_t>(all.size()) + 2, 2), all});
}

Bytes map_font(std::string_view character_set, std::string_view code_page, const Bytes& triplets) {
    return afp::field(0xD3AB8A,
                      map_group({qualified_name(0x86, afp::name(character_set)),
                                 qualified_name(0x85, afp::name(code_page)), hex("04240501"), triplets}));
}

Bytes map_true_type(std::u16string_view full_name, const Bytes& triplets, int degrees) {
    const Bytes descriptor =
        join({hex("108B 0020 00C8 0000"), afp::number(degrees << 7, 2), hex("0003 0001 0000")});
    return afp::field(0xD3ABC3, map_group({hex("0601 0000 04B0"), qualified_name(0xDE, utf16(full_name)),
                                           qualified_name(0xBE, {1}), descriptor, triplets}));
}

Bytes true_type_resource(std::u16string_view full_name, const Bytes& file, const Bytes& triplets) {
    std::vector<Bytes> data;
    for (std::size_t at = 0; at < file.size(); at += 30'000) {
        const auto part = codecs::slice(file, at, std::min<std::size_t>(30'000, file.size() - at));
        data.push_back(afp::field(0xD3EE92, {part.begin(), part.end()}));
    }
    return join(
        {afp::field(0xD3A8CE,
                    join({afp::name("TTF1"), {0, 0}, qualified_name(0x01, utf16(full_name)), triplets})),
         afp::object(0x92, "TTF1", data), afp::field(0xD3A9CE)});
}

TextJob::TextJob(const std::vector<Bytes>& fields, engine::FontCatalog fonts, bool draws)
    : catalog(std::move(fonts)),
      block(fields_in(join(fields))),
      resources(resources_in(block.fields())),
      context{resources, catalog, cache, limits, findings, draws} {
    for (const engine::Field& field : block.fields()) {
        if (field.id == FieldId::MCF || field.id == FieldId::MCF1 || field.id == FieldId::MDR)
            table.map(field, context);
        if (field.id == FieldId::PTD || field.id == FieldId::PTD1) environment.descriptor = &field;
    }
}

const std::vector<render::Glyph>& TextJob::draw(const std::vector<Bytes>& text) {
    return draw_fields(afp::field(0xD3EE9B, join({control(0xF0, "01"), join(text)})));
}

const std::vector<render::Glyph>& TextJob::draw_fields(const Bytes& fields) {
    list = {};
    engine::draw_text(fields_in(fields).fields(), environment, table, context, list);
    return list.glyphs;
}

std::u32string TextJob::unicode() const {
    std::u32string text;
    for (const render::Glyph& glyph : list.glyphs) text += glyph.unicode;
    return text;
}

std::vector<float> TextJob::xs() const {
    std::vector<float> values;
    values.reserve(list.glyphs.size());
    for (const render::Glyph& glyph : list.glyphs) values.push_back(glyph.x);
    return values;
}

std::vector<render::GlyphRun> TextJob::runs() const {
    return items_in<render::GlyphRun>(list);
}

std::vector<render::Rect> TextJob::rules() const {
    std::vector<render::Rect> areas;
    for (const render::Rule& rule : items_in<render::Rule>(list)) areas.push_back(rule.area);
    return areas;
}

std::vector<std::string> TextJob::codes() const {
    std::vector<std::string> all;
    for (const engine::Finding& finding : findings.all()) all.push_back(finding.code);
    return all;
}

codecs::Bitmap TextJob::raster(double pels_per_inch) {
    codecs::Bitmap page;
    render::BilevelDevice({.pels_per_inch = pels_per_inch}, cache).draw({list, environment.size}, page);
    return page;
}

}  // namespace platen::test
