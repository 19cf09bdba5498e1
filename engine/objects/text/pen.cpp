#include "engine/objects/text/pen.hpp"

#include <algorithm>
#include <array>

#include "codecs/base/narrow.hpp"
#include "engine/fonts/codepages/code_page.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t glyphs_per_item = 8;  // about, in memory
constexpr double ink_slack = 0.5;           // outlines overshoot their baseline and their box

}  // namespace

Pen::Pen(render::Size space, render::DisplayList& list, const codecs::Limits& limits)
    : space_(space), list_(list), limits_(limits), extent_(space), spent_(list.glyphs.size()) {}

// The origin is the corner from which both axes lead into the space (PTOCA, figure 12).
void Pen::orient(Rotation inline_axis, Rotation baseline_axis) {
    flush_decorations();
    const render::Point position = axes_.apply(render::Point{i_, b_});
    turn_ = matrix_of(inline_axis);
    const render::Matrix across = matrix_of(baseline_axis);
    axes_ = {turn_.a, turn_.b, across.a, across.b};
    axes_.e = axes_.a + axes_.c < 0 ? space_.width : 0;
    axes_.f = axes_.b + axes_.d < 0 ? space_.height : 0;
    extent_ = sideways() ? render::Size{space_.height, space_.width} : space_;
    const render::Point turned = axes_.inverse().apply(position);
    i_ = turned.x;
    b_ = turned.y;
    run_face_ = nullptr;
}

void Pen::set_color(render::Rgb color) {
    if (color == color_) return;
    flush_decorations();
    color_ = color;
    run_face_ = nullptr;
    update_sampling();
}

void Pen::allow_sample(bool allowed) {
    flush_decorations();
    may_sample_ = allowed;
    update_sampling();
}

void Pen::update_sampling() {
    samples_ = may_sample_ && !has_sampled_ && color_.is_tinged();
}

void Pen::confine(const render::Rect& area) {
    const render::Rect space = render::Rect::of(space_);
    if (area.intersected(space) != space) area_ = area.intersected(space);
}

void Pen::set_hidden(bool hidden) {
    flush_decorations();
    hidden_ = hidden;
}

void Pen::underscore(std::uint8_t bypass) {
    flush_underscore();
    underscore_.bypass = bypass & 0x0F;
    decorated_ = underscore_.bypass != 0 || overstrike_.bypass != 0;
}

void Pen::overstrike(std::uint8_t bypass, const CodedFont& font, std::uint32_t code_point) {
    flush_overstrike();
    overstrike_.bypass = bypass & 0x0F;
    overstrike_font_ = &font;
    overstrike_code_ = code_point;
    decorated_ = underscore_.bypass != 0 || overstrike_.bypass != 0;
}

void Pen::finish() {
    flush_decorations();
}

void Pen::spend(std::size_t characters) {
    spent_ += characters;
    codecs::check_limit("resource-bytes", spent_ * sizeof(render::Glyph), limits_.resource_bytes);
}

bool Pen::write(codecs::ByteView text, const CodedFont& font) {
    const double start = i_;
    const bool sound = write_string(text, font);
    add_doubt(start, font);
    return sound;
}

bool Pen::write_string(codecs::ByteView text, const CodedFont& font) {
    font_ = &font;
    const CodePage& page = font.code_page();
    const bool plain = page.encoding() == Encoding::single_byte && !decorated_ && !hidden_ && adjustment == 0;
    bool sound = true;
    const auto write_code = [&](std::uint32_t code) {
        const Character& character = font.at(code);
        sound &= character.fault == CharacterFault::none;
        write_one(character, font);
    };
    if (!plain) return page.decode(text, shift_, write_code) && sound;
    while (true) {
        write_plain(text, font);
        if (text.empty()) return sound;
        write_code(text.front());
        text = text.subspan(1);
    }
}

bool Pen::pass(codecs::ByteView text, const CodedFont& font) {
    const ByteWidths* const widths =
        adjustment == 0 && !samples_ && !text.empty() ? font.byte_widths() : nullptr;
    if (widths == nullptr) return write(text, font);
    const double em = font.metrics().width;
    const double start = i_;
    i_ += widths->of(text) * em;
    if (variable_space)
        i_ += static_cast<double>(widths->spaces_in(text)) * (*variable_space - widths->space() * em);
    add_doubt(start, font);
    const Character& last = font.at(text.back());
    in_word_ = last.spacing == Spacing::none && last.advance != 0;
    return font.sound_bytes()->holds_all(text);
}

// What write_one does, for as long as the characters continue the open run and sit on the position.
void Pen::write_plain(codecs::ByteView& text, const CodedFont& font) {
    if (run_face_ == nullptr || text.empty() || font.at(text.front()).face != run_face_) return;
    const std::size_t first = list_.glyphs.size();
    // Room is made for a stretch at a time: making it for all that is left, at every fault, is quadratic.
    const std::size_t stretch = std::min<std::size_t>(text.size(), 128);
    list_.glyphs.resize(first + stretch);
    render::Glyph* const glyphs = list_.glyphs.data() + first;
    const Face* const face = run_face_;
    const render::Matrix axes = axes_;
    const double em = font.metrics().width;
    const double b = b_ + baseline_shift;
    const bool set_space = variable_space.has_value();
    const double space = variable_space.value_or(0);
    double i = i_;
    std::size_t count = 0;
    for (; count < stretch; ++count) {
        const Character& character = font.at(text[count]);
        if (character.face != face || character.fault != CharacterFault::none || character.x != 0 ||
            character.y != 0) {
            break;
        }
        const render::Point origin = axes.apply(render::Point{i, b});
        glyphs[count] = {character.glyph, character.unicode, static_cast<float>(origin.x),
                         static_cast<float>(origin.y)};
        const std::array<double, 2> steps{character.advance * em, space};  // spaces defeat a branch predictor
        i += steps[static_cast<std::size_t>(set_space) &
                   static_cast<std::size_t>(character.spacing == Spacing::variable)];
    }
    list_.glyphs.resize(first + count);
    if (count == 0) return;
    std::get<render::GlyphRun>(list_.items.back()).count += count;
    const Character& last = font.at(text[count - 1]);
    in_word_ = last.spacing == Spacing::none && last.advance != 0;
    i_ = i;
    text = text.subspan(count);
}

// Moves `i` past a character, and gives where the character stands. The adjustment goes before a character
// within a word, and not after one that has no increment (PTOCA, SIA).
double Pen::step(const Character& character, const CodedFont& font, double& i, bool& in_word) const {
    const bool white = character.spacing != Spacing::none;
    if (in_word && !white) i += adjustment;
    const double origin = i;
    const bool set = variable_space && character.spacing == Spacing::variable;
    i += set ? *variable_space : character.advance * font.metrics().width;
    in_word = !white && character.advance != 0;
    return origin;
}

void Pen::write_one(const Character& character, const CodedFont& font) {
    const bool white = character.spacing != Spacing::none;
    const double start = i_;
    const double origin = step(character, font, i_, in_word_);
    if (decorated_)
        decorate(std::min(start, origin), i_, white ? WhiteSpace::spaces : WhiteSpace::none, &font);
    put(character, font, origin, b_ + baseline_shift);
}

void Pen::place(const Character& character, const CodedFont& font, double along, double across) {
    put(character, font, i_ + along, b_ + baseline_shift + across);
}

void Pen::put(const Character& character, const CodedFont& font, double i, double b) {
    if (character.face == nullptr) return;
    if (hidden_) {
        if (!samples_ || character.spacing != Spacing::none || !font.ink_of(character)) return;
        has_sampled_ = true;
        update_sampling();
    }
    const render::Point offset{character.x * font.metrics().width, character.y * font.metrics().size};
    const render::Point origin = axes_.apply(render::Point{i, b}) + turn_.apply(offset);
    ++run_for(*character.face, font).count;
    list_.glyphs.push_back(
        {character.glyph, character.unicode, static_cast<float>(origin.x), static_cast<float>(origin.y)});
}

render::GlyphRun& Pen::run_for(const Face& face, const CodedFont& font) {
    if (run_face_ != &face) {
        run_face_ = &face;
        const auto size = render::Matrix::scaling(font.metrics().width, font.metrics().size);
        list_.items.emplace_back(
            render::GlyphRun{face.font, face.shape.then(size).then(turn_), color_, list_.glyphs.size()});
        spend(glyphs_per_item);
    }
    return std::get<render::GlyphRun>(list_.items.back());
}

void Pen::rule(double along, double across) {
    const render::Point corner{i_, b_ + baseline_shift};
    add_rule(axes_.apply(render::Rect::between(corner, corner + render::Point{along, across})));
}

void Pen::add_rule(const render::Rect& area) {
    if ((hidden_ && !samples_) || area.empty()) return;
    if (hidden_) {
        has_sampled_ = true;
        update_sampling();
    }
    list_.items.emplace_back(render::Rule{area, color_});
    run_face_ = nullptr;
    spend(glyphs_per_item);
}

template <typename Judge>
Overrun Pen::worst_overrun(codecs::ByteView text, const CodedFont& font, Progress from, Judge judge) const {
    const double start = from.inline_position;
    const auto doubt_at = [&](double position) {
        return from.doubt + (1 - font.metrics().least_scale) * std::abs(position - start);
    };
    Overrun worst = Overrun::none;
    font.code_page().decode(text, from.shift, [&](std::uint32_t code) {
        const Character& character = font.at(code);
        const double origin = step(character, font, from.inline_position, from.in_word);
        if (worst != Overrun::certain)
            worst = std::max(worst, judge(character, origin, from.inline_position, doubt_at));
    });
    return worst;
}

Overrun Pen::overrun(codecs::ByteView text, const CodedFont& font, Progress from) const {
    return worst_overrun(
        text, font, from, [&](const Character& character, double origin, double, auto doubt_at) {
            return character.spacing != Spacing::none
                       ? Overrun::none
                       : overrun(character, font, {origin, b_ + baseline_shift}, doubt_at(origin));
        });
}

Overrun Pen::overrun(const Character& character, const CodedFont& font, double along, double across) const {
    return overrun(character, font, {i_ + along, b_ + baseline_shift + across},
                   doubt_ + (1 - font.metrics().least_scale) * std::abs(along));
}

Overrun Pen::overrun(const Character& character, const CodedFont& font, render::Point origin,
                     double doubt) const {
    const auto ink = font.ink_of(character);
    if (!ink) return Overrun::none;
    const FontMetrics& metrics = font.metrics();
    const double down = downwards(metrics);
    const bool flat = b_ == 0 && excuses_first_baseline;
    const auto crosses = [&](double scale, double along, double across) {
        const auto corner = [&](double x, double y) {
            return origin + render::Point{x * metrics.width, flat ? 0 : y * down} * scale;
        };
        const auto box = render::Rect::between(corner(ink->x0, ink->y0), corner(ink->x1, ink->y1));
        return crosses_edge({box.x0 + along, box.y0 + across, box.x1 - along, box.y1 - across}, ink_slack);
    };
    if (!crosses(1, 0, 0)) return Overrun::none;
    constexpr double other_design = 0.1;  // in ems: how far another typeface's ink may end from this one's
    const double inset = metrics.least_scale < 1 ? other_design * metrics.size : 0;
    return crosses(metrics.least_scale, doubt + inset, inset) ? Overrun::certain : Overrun::possible;
}

Overrun Pen::overrun(double along, double across) const {
    constexpr double no_pel = 0.1;    // at 600 an inch
    constexpr double one_pel = 0.35;  // at 240
    const render::Point corner{i_, b_ + baseline_shift};
    const auto box = render::Rect::between(corner, corner + render::Point{along, across});
    if (!crosses_edge(box, no_pel)) return Overrun::none;
    if (!crosses_edge(box, one_pel)) return Overrun::slight;
    return crosses_edge({box.x0 + doubt_, box.y0, box.x1 - doubt_, box.y1}, one_pel) ? Overrun::certain
                                                                                     : Overrun::possible;
}

Overrun Pen::decoration_overrun(codecs::ByteView text, const CodedFont& font, Progress from) const {
    return worst_overrun(text, font, from,
                         [&](const Character& character, double origin, double end, auto doubt_at) {
                             const WhiteSpace kind =
                                 character.spacing != Spacing::none ? WhiteSpace::spaces : WhiteSpace::none;
                             return decoration_overrun({origin, end, b_, &font}, kind, doubt_at(end));
                         });
}

Overrun Pen::decoration_overrun(double to, WhiteSpace kind) const {
    return decoration_overrun({i_, to, b_, font_}, kind, doubt_);
}

Overrun Pen::decoration_overrun(const Stretch& stretch, WhiteSpace kind, double doubt) const {
    if (stretch.to <= stretch.from) return Overrun::none;
    Overrun worst = Overrun::none;
    if (underscore_.covers(kind) && stretch.font != nullptr) {
        const double top = stretch.font->metrics().underscore_position;
        worst = overrun(stretch, {0, top, 0, top + stretch.font->metrics().underscore_width}, doubt);
    }
    if (!overstrike_.covers(kind)) return worst;
    const Character& character = overstrike_font_->at(overstrike_code_);
    const auto ink = overstrike_font_->ink_of(character);
    if (!ink || character.advance <= 0) return worst;
    return std::max(worst, overrun({stretch.from, stretch.to, b_ + baseline_shift, overstrike_font_},
                                   {ink->x0, ink->y0, ink->x1 - character.advance, ink->y1}, doubt));
}

Overrun Pen::overrun(const Stretch& stretch, const render::Rect& ink, double doubt) const {
    const FontMetrics& metrics = stretch.font->metrics();
    const auto crosses = [&](double down, double inset) {
        const double top = stretch.baseline + ink.y0 * down;
        const double bottom = stretch.baseline + ink.y1 * down;
        return crosses_edge({stretch.from + ink.x0 * metrics.width + inset, std::min(top, bottom),
                             stretch.to + ink.x1 * metrics.width - inset, std::max(top, bottom)},
                            ink_slack);
    };
    const double down = b_ == 0 && excuses_first_baseline ? 0 : downwards(metrics);
    if (!crosses(down, 0)) return Overrun::none;
    // A substitute does not tell how far from the baseline the printer's font has the mark.
    return crosses(metrics.least_scale < 1 ? 0 : down, doubt) ? Overrun::certain : Overrun::possible;
}

// Glyphs are never mirrored, so their y runs against the B axis in four of the orientations.
double Pen::downwards(const FontMetrics& metrics) const {
    return turn_.c == axes_.c && turn_.d == axes_.d ? metrics.size : -metrics.size;
}

bool Pen::crosses_edge(const render::Rect& box, double slack) const {
    const render::Rect room = area_ ? axes_.inverse().apply(*area_) : render::Rect::of(extent_);
    return (area_ && area_->empty()) || box.x0 < room.x0 - slack || box.y0 < room.y0 - slack ||
           box.x1 > room.x1 + slack || box.y1 > room.y1 + slack;
}

bool Pen::strays(std::size_t first) const {
    constexpr double slack = 0.5;
    return std::any_of(list_.glyphs.begin() + static_cast<std::ptrdiff_t>(first), list_.glyphs.end(),
                       [this](const render::Glyph& glyph) {
                           return glyph.unicode != ' ' &&
                                  (glyph.x < -slack || glyph.x > space_.width + slack || glyph.y < -slack ||
                                   glyph.y > space_.height + slack);
                       });
}

bool Pen::Decoration::covers(WhiteSpace kind) const {
    constexpr std::uint8_t no_bypass = 0x01;
    return bypass != 0 && ((bypass & no_bypass) != 0 || (bypass & static_cast<std::uint8_t>(kind)) == 0);
}

void Pen::decorate(double from, double to, WhiteSpace kind, const CodedFont* font) {
    if (to <= from || (hidden_ && !samples_)) return;
    const auto extend = [&](Decoration& decoration, const Stretch& more, void (Pen::*flush)()) {
        if (!decoration.covers(kind) || more.font == nullptr) return;
        std::optional<Stretch>& open = decoration.open;
        if (open && open->font == more.font && open->baseline == more.baseline && more.from >= open->from &&
            more.from <= open->to + 1e-6) {
            open->to = std::max(open->to, more.to);
        } else {
            (this->*flush)();
            open = more;
        }
    };
    // An underscore stays on the established baseline; an overstrike follows the temporary one.
    extend(underscore_, {from, to, b_, font}, &Pen::flush_underscore);
    extend(overstrike_, {from, to, b_ + baseline_shift, overstrike_font_}, &Pen::flush_overstrike);
}

void Pen::flush_underscore() {
    if (!underscore_.open) return;
    const Stretch stretch = *underscore_.open;
    underscore_.open.reset();
    add_line(stretch, stretch.font->metrics().underscore_position);
}

void Pen::line_through(double from, const CodedFont& font) {
    constexpr double overstrike_position = -0.3;
    const Stretch stretch{from, i_, b_ + baseline_shift, &font};
    if (font.metrics().underscored) add_line(stretch, font.metrics().underscore_position);
    if (font.metrics().overstruck) add_line(stretch, overstrike_position);
}

void Pen::add_line(const Stretch& stretch, double ems_below) {
    const FontMetrics& metrics = stretch.font->metrics();
    const auto corner = [&](double i, double ems) {
        return axes_.apply(render::Point{i, stretch.baseline}) +
               turn_.apply(render::Point{0, ems * metrics.size});
    };
    add_rule(render::Rect::between(corner(stretch.from, ems_below),
                                   corner(stretch.to, ems_below + metrics.underscore_width)));
}

// As many as fit, and at least one, spread evenly (PTOCA, OVS).
void Pen::flush_overstrike() {
    if (!overstrike_.open) return;
    const Stretch stretch = *overstrike_.open;
    overstrike_.open.reset();
    const Character& character = stretch.font->at(overstrike_code_);
    const double increment = character.advance * stretch.font->metrics().width;
    if (increment <= 0) return;
    const double length = stretch.to - stretch.from;
    const int count = std::max(1, codecs::floor_to_int(length / increment + 1e-6));
    spend(count);
    const double cell = length / count;
    for (int n = 0; n < count; ++n) {
        put(character, *stretch.font, stretch.from + n * cell + (cell - increment) / 2, stretch.baseline);
    }
}

void Pen::flush_decorations() {
    flush_underscore();
    flush_overstrike();
}

}  // namespace platen::engine
