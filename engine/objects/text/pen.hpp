// The current position and modal values of a text object, and the marks that they make. Positions are I,B
// coordinates in points.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "codecs/base/limits.hpp"
#include "engine/fonts/codepages/code_page.hpp"
#include "engine/fonts/foca/character_set.hpp"
#include "engine/fonts/mapping/coded_font.hpp"
#include "render/list/display_list.hpp"

namespace platen::engine {

/// Which white space an underscore or an overstrike passes over: PTOCA's bypass identifiers.
enum class WhiteSpace : std::uint8_t {
    none = 0x00,
    spaces = 0x02,
    absolute_move = 0x04,
    relative_move = 0x08
};

/// Whether a mark leaves its room.
enum class Overrun : std::uint8_t {
    none,
    slight,    ///< a rule does, by no more than its producer's rounding
    possible,  ///< it does at the sizes of a substitute font, or at the default width of a rule
    certain,
};

class Pen {
public:
    Pen(render::Size space, render::DisplayList& list, const codecs::Limits& limits);

    /// The axes are at right angles. The position keeps its place on the page.
    void orient(Rotation inline_axis, Rotation baseline_axis);
    [[nodiscard]] bool sideways() const { return axes_.a == 0; }
    /// Of the presentation space, along I and B.
    [[nodiscard]] render::Size extent() const { return extent_; }
    [[nodiscard]] double inline_position() const { return i_; }
    [[nodiscard]] double baseline() const { return b_; }
    /// The position in the presentation space.
    [[nodiscard]] render::Point point() const { return axes_.apply(render::Point{i_, b_}); }

    void move_inline(double to, WhiteSpace kind) {
        if (decorated_) decorate(i_, to, kind, font_);
        i_ = to;
        in_word_ = false;
        if (kind == WhiteSpace::absolute_move) doubt_ = 0;
    }
    /// Moves to the margin, without leaving white space behind.
    void return_to(double margin) {
        jump_inline(margin);
        doubt_ = 0;
    }
    /// Moves without leaving white space behind.
    void jump_inline(double to) {
        i_ = to;
        in_word_ = false;
    }
    void move_baseline(double to) { b_ = to; }

    void set_color(render::Rgb color);
    /// Suppressed text moves the pen and makes no marks.
    void set_hidden(bool hidden);
    /// Lets a hidden pen make one mark after all: its first in a colour that is no grey.
    void allow_sample(bool allowed);
    /// Whether the next mark would be that one.
    [[nodiscard]] bool samples() const { return samples_; }
    /// Marks must keep within this part of the presentation space.
    void confine(const render::Rect& area);
    /// The font whose underscore white space takes, until there is text.
    void set_font(const CodedFont& font) { font_ = &font; }
    /// `bypass` is the control's flag byte; 0 in its low four bits ends the field.
    void underscore(std::uint8_t bypass);
    void overstrike(std::uint8_t bypass, const CodedFont& font, std::uint32_t code_point);
    [[nodiscard]] bool decorates() const { return decorated_; }

    double baseline_shift = 0;             ///< of the temporary baseline
    double adjustment = 0;                 ///< between the characters of a word
    std::optional<double> variable_space;  ///< the font's own if not set
    /// Text that has not left the baseline on which every object starts is judged by its length alone.
    bool excuses_first_baseline = true;

    /// Writes a string. False if it is broken or has a character with a fault.
    bool write(codecs::ByteView text, const CodedFont& font);
    /// The same for a pen that is hidden, and much quicker.
    bool pass(codecs::ByteView text, const CodedFont& font);
    /// Puts a glyph `along` and `across` from the position, which stays.
    void place(const Character& character, const CodedFont& font, double along, double across);
    /// A rectangle from the position, `along` the I axis and `across` it.
    void rule(double along, double across);
    /// Draws the lines that `font` should have built in, back to the inline position `from`.
    void line_through(double from, const CodedFont& font);
    /// Ends the underscore and overstrike fields.
    void finish();

    /// Whether the point `along` and `across` from the position lies in the presentation space.
    [[nodiscard]] bool within(double along = 0, double across = 0) const {
        constexpr double slack = 0.5;
        const double i = i_ + along;
        const double b = b_ + baseline_shift + across;
        return i >= -slack && b >= -slack && i <= extent_.width + slack && b <= extent_.height + slack;
    }
    /// Whether the position is in the space, and an em or more from the edges that run along the line. Never
    /// true of a confined pen.
    [[nodiscard]] bool clear_of_edges(const CodedFont& font) const {
        const double b = b_ + baseline_shift;
        const double em = font.metrics().size;
        return i_ >= 0 && i_ <= extent_.width && b >= em && b <= extent_.height - em && !area_;
    }
    /// What writing a string changes.
    struct Progress {
        double inline_position = 0;
        bool in_word = false;
        Shift shift = Shift::in;
        double doubt = 0;
    };
    [[nodiscard]] Progress progress() const { return {i_, in_word_, shift_, doubt_}; }
    /// Whether any ink of a string, written `from` there on this baseline, lies outside the space or the
    /// area.
    [[nodiscard]] Overrun overrun(codecs::ByteView text, const CodedFont& font, Progress from) const;
    /// The same for a character `along` and `across` from the position.
    [[nodiscard]] Overrun overrun(const Character& character, const CodedFont& font, double along,
                                  double across) const;
    /// The same for a rule.
    [[nodiscard]] Overrun overrun(double along, double across) const;
    /// The same for the underscore and the overstrike of a string.
    [[nodiscard]] Overrun decoration_overrun(codecs::ByteView text, const CodedFont& font,
                                             Progress from) const;
    /// The same for those of the white space that a move to `to` would leave.
    [[nodiscard]] Overrun decoration_overrun(double to, WhiteSpace kind) const;
    /// Whether any glyph but a space, from `first` on in the list, starts outside the presentation space.
    [[nodiscard]] bool strays(std::size_t first) const;
    /// Counts characters against the limits; a few bytes can repeat a great many.
    void spend(std::size_t characters);

private:
    /// An unbroken stretch that is to be underscored or overstruck.
    struct Stretch {
        double from = 0;
        double to = 0;
        double baseline = 0;
        const CodedFont* font = nullptr;
    };
    struct Decoration {
        std::uint8_t bypass = 0;  ///< 0 if it is off
        std::optional<Stretch> open;

        [[nodiscard]] bool covers(WhiteSpace kind) const;
    };

    template <typename Judge>
    [[nodiscard]] Overrun worst_overrun(codecs::ByteView text, const CodedFont& font, Progress from,
                                        Judge judge) const;
    [[nodiscard]] Overrun overrun(const Character& character, const CodedFont& font, render::Point origin,
                                  double doubt) const;
    [[nodiscard]] Overrun decoration_overrun(const Stretch& stretch, WhiteSpace kind, double doubt) const;
    /// `ink` is in ems, and its ends are measured from those of the stretch.
    [[nodiscard]] Overrun overrun(const Stretch& stretch, const render::Rect& ink, double doubt) const;
    /// The points along the B axis for an em of a glyph's y.
    [[nodiscard]] double downwards(const FontMetrics& metrics) const;
    /// `box` is in I,B coordinates. One that doubt has turned inside out crosses fewer edges.
    [[nodiscard]] bool crosses_edge(const render::Rect& box, double slack) const;
    void add_doubt(double from, const CodedFont& font) {
        doubt_ += (1 - font.metrics().least_scale) * std::abs(i_ - from);
    }
    void update_sampling();
    [[nodiscard]] bool write_string(codecs::ByteView text, const CodedFont& font);
    void decorate(double from, double to, WhiteSpace kind, const CodedFont* font);
    void add_line(const Stretch& stretch, double ems_below);
    void flush_underscore();
    void flush_overstrike();
    void flush_decorations();
    void add_rule(const render::Rect& area);
    void put(const Character& character, const CodedFont& font, double i, double b);
    void write_plain(codecs::ByteView& text, const CodedFont& font);
    [[nodiscard]] double step(const Character& character, const CodedFont& font, double& i,
                              bool& in_word) const;
    void write_one(const Character& character, const CodedFont& font);
    [[nodiscard]] render::GlyphRun& run_for(const Face& face, const CodedFont& font);

    render::Size space_;
    render::DisplayList& list_;
    const codecs::Limits& limits_;
    render::Matrix axes_;  // from I,B to the presentation space
    render::Matrix turn_;  // the glyphs follow the I axis, and are never mirrored
    render::Size extent_;  // along I and B
    double i_ = 0;
    double b_ = 0;
    double doubt_ = 0;  // how far the printer's own fonts may have left it from `i_`
    std::optional<render::Rect> area_;
    bool may_sample_ = false;
    bool has_sampled_ = false;
    bool samples_ = false;
    bool in_word_ = false;
    Shift shift_ = Shift::in;
    bool hidden_ = false;
    bool decorated_ = false;
    render::Rgb color_;
    const CodedFont* font_ = nullptr;
    const Face* run_face_ = nullptr;  // that of the list's last item, while more glyphs may join it
    Decoration underscore_;
    Decoration overstrike_;
    const CodedFont* overstrike_font_ = nullptr;
    std::uint32_t overstrike_code_ = 0;
    std::uint64_t spent_ = 0;
};

}  // namespace platen::engine
