#include "engine/tasks/inspect/text_decoder.hpp"

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/fonts/codepages/ascii_vote.hpp"
#include "engine/tasks/inspect/operands.hpp"

namespace platen::engine::listing {

void TextDecoder::follow(const Field& field, std::size_t depth) {
    while (scopes_.back().depth > depth) scopes_.pop_back();
    const FieldId id = field.id;
    if (id == FieldId::BPG || id == FieldId::BMO || id == FieldId::BPS || id == line_field::BDM) {
        scopes_.push_back({depth + 1});
    } else if (id == FieldId::BPT || id == FieldId::BGR || id == FieldId::BBC) {
        const Scope& outer = scopes_.back();
        const std::uint8_t font = id == FieldId::BPT ? outer.initial_font : FontTable::default_id;
        scopes_.push_back({depth + 1, outer.fonts, font, font});
        shift_ = Shift::in;
    } else if (maps_fonts(id) && context_ != nullptr) {
        scopes_.back().fonts.map(field, *context_);
    }
}

void TextDecoder::set_initial_font(std::uint8_t local_id) {
    scopes_.back().initial_font = local_id;
    select_font(local_id);
}

void TextDecoder::select_font(std::uint8_t local_id) {
    Scope& scope = scopes_.back();
    scope.font = local_id == FontTable::default_id ? scope.initial_font : local_id;
}

const CodedFont* TextDecoder::coded_font() const {
    const Scope& scope = scopes_.back();
    if (context_ == nullptr || !scope.fonts.has(scope.font)) return nullptr;
    try {
        const CodedFont& font = scope.fonts.font(scope.font, *context_, 0);
        return font.in_ascii() != nullptr && scope.votes_for_ascii[scope.font] > 0 ? font.in_ascii() : &font;
    } catch (const codecs::Error&) {
        return nullptr;  // a font that cannot be had is no reason to stop listing
    }
}

std::string TextDecoder::font_name() const {
    const CodedFont* font = coded_font();
    return font != nullptr ? font->name() : std::string();
}

void TextDecoder::weigh(ByteView text) {
    scopes_.back().votes_for_ascii[font()] += votes_for_ascii(text);
}

void TextDecoder::add_text(Node& node, ByteView text) {
    constexpr char32_t replacement = 0xFFFD;
    std::string whole;
    bool is_known = true;
    if (const CodedFont* font = coded_font()) {
        const CodePage& page = font->code_page();
        const bool is_whole = page.decode(text, shift_, [&](std::uint32_t code) {
            const CodePoint point = page.at(code);
            const bool is_assigned =
                page.is_unicode() || std::ranges::binary_search(page.points(), code, {}, &CodePoint::code);
            const bool has_character = is_assigned && point.valid && point.unicode != 0;
            append_utf8(whole, has_character ? point.unicode : replacement);
            is_known = is_known && has_character;
        });
        if (!is_whole) append_utf8(whole, replacement);
        is_known = is_known && is_whole;
    } else {
        const bool looks_wide = text.size() >= 2 && text.size() % 2 == 0 && text[0] == 0 && text[1] != 0;
        whole = decode_string(text, looks_wide ? Ccsid::utf16 : Ccsid::international).value_or("");
    }

    // JSON's `text` has never had trailing blanks, so there they are counted.
    const std::size_t kept = whole.find_last_not_of(' ') + 1;
    if (kept != whole.size()) {
        for (Node::Value value : {text_value("text", whole.substr(0, kept)),
                                  number_value("trailing_blanks", whole.size() - kept)}) {
            value.shown = Node::Value::Shown::in_json;
            node.values.push_back(std::move(value));
        }
    }
    const auto shown = kept != whole.size() ? Node::Value::Shown::in_text : Node::Value::Shown::always;
    node.values.emplace_back(text_value("text", std::move(whole))).shown = shown;
    if (!is_known) add_data(node, text);
}

}  // namespace platen::engine::listing
