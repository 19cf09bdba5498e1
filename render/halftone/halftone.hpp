// Greys and colours in black and white. Coverage is the share of ink, from 0 (paper) to 255 (solid).
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "codecs/base/digest.hpp"
#include "codecs/image/bitmap.hpp"
#include "codecs/image/pixmap.hpp"

namespace platen::render {

/// For each coverage that is wanted on paper, the coverage to draw. Paper and solid are never changed.
using ToneCurve = std::array<std::uint8_t, 256>;

/// A clustered-dot screen at 45 degrees. It is fixed to the page's origin, so that tints which abut join up.
class Screen {
public:
    /// The screen repeats after this many pels, both ways.
    static constexpr int period = 24;
    /// A flat tint: word `x` of the page's row `y` is `tint[y % period][x % 3]`.
    using Tint = std::array<std::array<codecs::Bitmap::Word, 3>, period>;

    explicit Screen(double pels_per_inch, const std::optional<ToneCurve>& curve = {});

    /// Equal ids mean equal screens.
    [[nodiscard]] const codecs::Digest& id() const { return id_; }
    [[nodiscard]] Tint tint(std::uint8_t coverage) const;
    /// Screens a row of greys (255 is white) whose first pel lies at x,y on the page; neither is negative.
    void screen_row(codecs::ByteView greys, int x, int y, std::span<codecs::Bitmap::Word> out) const;

private:
    /// A pel is black where the grey is below its threshold.
    std::array<std::array<std::uint8_t, period>, period> thresholds_{};
    codecs::Digest id_;
};

/// A grey Pixmap, screened pel for pel as if it lay at the page's origin.
[[nodiscard]] codecs::Bitmap halftone(const codecs::Pixmap& grey, const Screen& screen);

/// What a mark is for decides what may be given up when its colour cannot be shown.
enum class MarkKind : std::uint8_t {
    area,     ///< may lie behind text, so it keeps its lightness
    artwork,  ///< logos and large type: a saturated ink is solid, however light
    fine,     ///< text and thin lines, which a screen would break up
};

/// The coverage that stands for `color` on a printer with black ink only. For a fine mark it is paper, solid
/// or `fine_tint`.
[[nodiscard]] std::uint8_t ink_coverage(codecs::Rgb color, MarkKind kind);

/// A pale fine mark is drawn with every second pel, since it could fall between a screen's dots.
inline constexpr std::uint8_t fine_tint = 128;

}  // namespace platen::render
