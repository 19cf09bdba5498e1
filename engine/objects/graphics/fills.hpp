// Fills areas, and keeps the custom patterns and gradients of a segment. A display list has no clipping to a
// path, so an area with such a fill becomes an image with a mask; all other areas stay outlines.
#pragma once

#include <map>
#include <variant>

#include "engine/datastream/context/context.hpp"
#include "engine/objects/graphics/descriptor.hpp"
#include "engine/objects/graphics/gradient.hpp"

namespace platen::engine::goca {

struct CustomPattern {
    render::Drawing drawing;
    bool full_color = false;
};

/// What was current at Begin Area.
struct Brush {
    PatternId pattern;
    render::Point pattern_origin;
    render::Rgb color;
    render::FillRule rule = render::FillRule::even_odd;
};

class Fills {
public:
    Fills(const Window& window, const Context& context) : window_(window), context_(context) {}

    /// Whether `id` is in the default set or has been defined.
    [[nodiscard]] bool has(PatternId id) const;
    void define(PatternId id, Gradient gradient);
    void define(PatternId id, CustomPattern pattern);
    /// Deletes one definition, or with symbol 0 all those of the set.
    void erase(PatternId id);
    void clear() { definitions_.clear(); }

    /// Adds the fill of `outline`, which is in points. The brush's pattern is one that this `has`.
    void fill(render::Path outline, const Brush& brush, render::DisplayList& list);

private:
    /// One repeat of a custom pattern, in pels.
    struct Tile {
        render::Image image;
        render::Size size;  ///< in points
    };

    [[nodiscard]] double pels_per_point(render::Size size) const;
    void spend(render::Size size, double scale);
    void fill_with_image(render::Path outline, const Brush& brush, render::DisplayList& list);

    Window window_;
    const Context& context_;
    std::map<PatternId, std::variant<Gradient, Tile>> definitions_;
    std::uint64_t spent_ = 0;
};

}  // namespace platen::engine::goca
