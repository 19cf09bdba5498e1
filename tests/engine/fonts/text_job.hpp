// Text, font maps and fonts laid out byte by byte from the references, and a page's worth of context for
// them.
#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "engine/datastream/resources/scope.hpp"
#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/objects/text/ptoca.hpp"

namespace platen::test {

using codecs::Bytes;

/// An unchained control sequence with parameters in hexadecimal.
Bytes control(std::uint8_t type, std::string_view parameters = "");
/// AMI and AMB.
Bytes move_to(int i, int b);
Bytes utf16(std::u16string_view text);
Bytes qualified_name(std::uint8_t type, const Bytes& name);
/// A repeating group of an MCF or an MDR.
Bytes map_group(const std::vector<Bytes>& triplets);
/// An MCF that maps local id 1.
Bytes map_font(std::string_view character_set, std::string_view code_page = "T1V10500",
               const Bytes& triplets = {});
/// An MDR that maps local id 1 to a TrueType font of 10 points.
Bytes map_true_type(std::u16string_view full_name, const Bytes& triplets = {}, int degrees = 0);
/// A font file in a container in a resource.
Bytes true_type_resource(std::u16string_view full_name, const Bytes& file, const Bytes& triplets = {});

/// A page of 200 by 100 points, whose unit is a point.
struct TextJob {
    /// `fields` holds font resources, font maps and perhaps a descriptor, in any order.
    explicit TextJob(const std::vector<Bytes>& fields = {map_font("C0420000")},
                     engine::FontCatalog fonts = {}, bool draws = true);

    /// Draws one text object that starts with font 1.
    const std::vector<render::Glyph>& draw(const std::vector<Bytes>& text);
    /// Draws these fields as they are.
    const std::vector<render::Glyph>& draw_fields(const Bytes& fields);

    [[nodiscard]] std::u32string unicode() const;
    [[nodiscard]] std::vector<float> xs() const;
    [[nodiscard]] std::vector<render::GlyphRun> runs() const;
    [[nodiscard]] std::vector<render::Rect> rules() const;
    [[nodiscard]] std::vector<std::string> codes() const;
    [[nodiscard]] codecs::Bitmap raster(double pels_per_inch);

    engine::FontCatalog catalog;
    codecs::Cache cache;
    codecs::Limits limits;
    engine::Findings findings;
    engine::FieldBlock block;
    engine::ResourceScope resources;
    engine::Context context;
    engine::FontTable table;
    engine::TextEnvironment environment{.unit = {1, 1}, .size = {200, 100}};
    render::DisplayList list;
};

}  // namespace platen::test
