#include "engine/tasks/picture/text_steps.hpp"

#include <fmt/format.h>
#include <unicode/unistr.h>

#include "codecs/base/error.hpp"
#include "render/font/font.hpp"
#include "render/raster/lettering.hpp"

namespace platen::engine {
namespace {

std::u32string characters_of(std::string_view utf8) {
    constexpr char32_t replacement_character = 0xFFFD;
    const icu::UnicodeString text = icu::UnicodeString::fromUTF8(utf8);
    std::u32string characters;
    for (int at = 0; at < text.length(); at = text.moveIndex32(at, 1))
        characters += static_cast<char32_t>(text.char32At(at));
    if (characters.find(replacement_character) == std::u32string::npos) return characters;
    throw codecs::Error(codecs::ErrorKind::usage, "STRING is not UTF-8");
}

}  // namespace

StepAction text_step(StepValues& values, StepSetting& setting) {
    const int x = values.coordinate("X");
    const int y = values.coordinate("Y");
    const std::u32string text = characters_of(values.all_but("STRING", 0));
    if (!setting.fonts) setting.fonts = std::make_shared<const FontCatalog>();
    const auto font_for = [fonts = setting.fonts, typeface = setting.typeface](char32_t character) {
        const FontFile* file = &fonts->standard(typeface);
        if (!file->font->glyph_by_unicode(character)) file = fonts->covering(character, typeface);
        return file != nullptr ? file->font : nullptr;
    };
    return [=, size = setting.font_size, &setting](codecs::Picture& picture) {
        const render::PelBox box =
            render::write_text(make_bilevel(picture, setting), x, y, text, size, font_for);
        if (box.x0 >= 0 && box.y0 >= 0 && box.x1 <= picture.width() && box.y1 <= picture.height()) return;
        setting.tell(Severity::warning,
                     fmt::format("text of {} x {} at {},{} passes the edge of the picture of {} x {}",
                                 box.width(), box.height(), x, y, picture.width(), picture.height()));
    };
}

StepAction font_step(StepValues& values, StepSetting& setting) {
    constexpr int largest_size = 4000;
    Typeface& typeface = setting.typeface;
    typeface.italic = values.take_last_if("italic");
    typeface.bold = values.take_last_if("bold");
    if (values.take_if("mono")) {
        typeface.family = Family::mono;
    } else if (values.take_if("sans")) {
        typeface.family = Family::sans;
    } else if (values.take_if("serif")) {
        typeface.family = Family::serif;
    } else {
        throw codecs::Error(codecs::ErrorKind::usage, "the family must be mono, sans or serif");
    }
    if (!values.empty()) setting.font_size = values.integer("PELS", 1, largest_size);
    return [](codecs::Picture&) {};
}

}  // namespace platen::engine
