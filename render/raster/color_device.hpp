// Draws pages in anti-aliased RGB. A device serves one thread; devices share glyphs and scaled images through
// the Cache, which must outlive them. A page's pels depend on nothing drawn before it.
#pragma once

#include <memory>

#include "codecs/base/cache.hpp"
#include "codecs/base/limits.hpp"
#include "codecs/image/pixmap.hpp"
#include "render/list/display_list.hpp"

namespace platen::render {

class ColorDevice {
public:
    ColorDevice(double pels_per_inch, codecs::Cache& cache, const codecs::Limits& limits = {});
    ~ColorDevice();
    ColorDevice(ColorDevice&&) noexcept;
    ColorDevice& operator=(ColorDevice&&) noexcept;

    /// Makes `page` an RGB picture of the drawing's size, reusing its memory, and draws on it. Marks off the
    /// page are clipped. Throws Error (limit) past Limits::page_pels.
    void draw(const Drawing& drawing, codecs::Pixmap& page);

private:
    class Canvas;
    std::unique_ptr<Canvas> canvas_;
};

}  // namespace platen::render
