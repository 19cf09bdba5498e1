// Draws pages in black and white, packed throughout. A device serves one thread; devices share glyphs and
// scaled images through the Cache, which must outlive them. A page's pels depend on nothing drawn before it.
#pragma once

#include <memory>
#include <optional>

#include "codecs/base/cache.hpp"
#include "codecs/base/limits.hpp"
#include "codecs/image/bitmap.hpp"
#include "render/halftone/halftone.hpp"
#include "render/list/display_list.hpp"

namespace platen::render {

struct BilevelSetup {
    double pels_per_inch = 300;
    std::optional<ToneCurve> tone_curve;  ///< for every halftone
    /// Pels added to the width of each bar of a bar code (and to the height, in a matrix symbol); negative
    /// for a printer that fattens. Bars and spaces keep at least one pel.
    int bar_adjustment = 0;
    /// Whether to keep `protected_pels()`.
    bool track_protected_pels = false;
};

class BilevelDevice {
public:
    BilevelDevice(const BilevelSetup& setup, codecs::Cache& cache, const codecs::Limits& limits = {});
    ~BilevelDevice();
    BilevelDevice(BilevelDevice&&) noexcept;
    BilevelDevice& operator=(BilevelDevice&&) noexcept;

    /// Makes `page` the drawing's size, reusing its memory, and draws on it. Marks off the page are clipped.
    /// Throws Error (limit) past Limits::page_pels.
    void draw(const Drawing& drawing, codecs::Bitmap& page);

    /// The pels of the last page that belong to halftones and bar codes, which compensation must leave alone.
    /// Null if there are none or they are not tracked; else of the page's size, and valid until the next
    /// draw.
    [[nodiscard]] const codecs::Bitmap* protected_pels() const;

private:
    class Canvas;
    std::unique_ptr<Canvas> canvas_;
};

}  // namespace platen::render
