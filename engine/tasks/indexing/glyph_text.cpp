#include "engine/tasks/indexing/glyph_text.hpp"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>

#include "render/font/ligature.hpp"

namespace platen::engine {
namespace {

bool runs_right_to_left(char32_t character) {
    const UCharDirection direction = u_charDirection(static_cast<UChar32>(character));
    return direction == U_RIGHT_TO_LEFT || direction == U_RIGHT_TO_LEFT_ARABIC;
}

void append_character(std::string& text, char32_t character) {
    const bool is_text = character >= U' ' && character <= 0x10FFFF && !U_IS_SURROGATE(character);
    std::array<std::uint8_t, U8_MAX_LENGTH> bytes{};
    std::uint8_t* const start = bytes.data();
    std::size_t size = 0;
    U8_APPEND_UNSAFE(start, size, is_text ? character : U'\uFFFD');
    text += codecs::as_text({start, size});
}

void visit_runs(const render::DisplayList& list, const render::Matrix& placement,
                const std::optional<render::Rect>& clip, const std::function<void(const PlacedRun&)>& visit) {
    for (const render::Item& item : list.items) {
        if (const auto* group = std::get_if<render::Group>(&item)) {
            const render::Matrix inner = group->placement.then(placement);
            std::optional<render::Rect> inner_clip = clip;
            if (group->clip) {
                const render::Rect own = inner.apply(*group->clip);
                inner_clip = clip.value_or(own).intersected(own);
            }
            visit_runs(*group->list, inner, inner_clip, visit);
        } else if (const auto* run = std::get_if<render::GlyphRun>(&item)) {
            visit({*run, std::span(list.glyphs).subspan(run->first, run->count), placement, clip});
        }
    }
}

}  // namespace

void for_each_run(const render::DisplayList& list, const render::Matrix& placement,
                  const std::function<void(const PlacedRun&)>& visit) {
    visit_runs(list, placement, std::nullopt, visit);
}

void append_glyph_text(std::string& text, char32_t unicode) {
    if (!render::is_packed(unicode)) return append_character(text, unicode);
    std::u32string characters = render::unpack_characters(unicode);
    if (std::ranges::any_of(characters, runs_right_to_left)) std::ranges::reverse(characters);
    for (const char32_t character : characters) append_character(text, character);
}

}  // namespace platen::engine
