#include "engine/objects/graphics/fills.hpp"

#include <algorithm>
#include <cmath>

#include "codecs/base/narrow.hpp"
#include "engine/objects/graphics/default_patterns.hpp"
#include "engine/objects/graphics/figures.hpp"
#include "render/raster/bilevel_device.hpp"
#include "render/raster/color_device.hpp"

namespace platen::engine::goca {
namespace {

using codecs::Bitmap;
using codecs::ColorModel;
using codecs::Picture;
using codecs::Pixmap;

constexpr std::uint8_t no_fill = 0x0F;
constexpr std::uint8_t blank_fill = 0x40;

constexpr double usual_scale = 300 / render::points_per_inch;
/// Pels along the longer side of a window, however small, since the object may be enlarged.
constexpr double least_window_pels = 600;
constexpr double most_side_pels = 3600;

render::Rect bounds_of(const render::Path& path) {
    render::Rect bounds = render::Rect::between(path.points[0], path.points[0]);
    for (const render::Point point : path.points) bounds = bounds.united(render::Rect::between(point, point));
    return bounds;
}

/// Rules are drawn sooner than paths, and do not vanish when they are thin.
bool is_upright_rectangle(const render::Path& path) {
    using Verb = render::Path::Verb;
    const std::vector<render::Point>& p = path.points;
    const auto lines = static_cast<std::size_t>(std::count(path.verbs.begin(), path.verbs.end(), Verb::line));
    if (lines + 1 != p.size() || !(p.size() == 4 || (p.size() == 5 && p[4] == p[0]))) return false;
    return (p[0].x == p[1].x && p[1].y == p[2].y && p[2].x == p[3].x && p[3].y == p[0].y) ||
           (p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x);
}

/// Drawings for these two are measured in pels.
Bitmap bilevel_pels(const render::Drawing& drawing, const Context& context) {
    Bitmap pels;
    render::BilevelDevice({.pels_per_inch = render::points_per_inch}, context.cache, context.limits)
        .draw(drawing, pels);
    return pels;
}

Pixmap color_pels(const render::Drawing& drawing, const Context& context) {
    Pixmap pels;
    render::ColorDevice(render::points_per_inch, context.cache, context.limits).draw(drawing, pels);
    return pels;
}

/// How much a pel differs between a white ground and a black one tells how much of the ground shows.
Picture color_pels_with_alpha(render::Drawing drawing, const Context& context) {
    const Pixmap on_white = color_pels(drawing, context);
    drawing.list.items.insert(drawing.list.items.begin(),
                              render::Rule{render::Rect::of(drawing.size), codecs::black_rgb});
    Pixmap colors = color_pels(drawing, context);
    Pixmap alpha(colors.width(), colors.height(), ColorModel::grey);
    for (std::size_t pel = 0; pel < alpha.samples().size(); ++pel) {
        const std::span<std::uint8_t> color = colors.samples().subspan(3 * pel, 3);
        const int cover = std::clamp(255 - on_white.samples()[3 * pel] + color[0], 0, 255);
        alpha.samples()[pel] = static_cast<std::uint8_t>(cover);
        for (std::uint8_t& sample : color) {
            sample = static_cast<std::uint8_t>(cover == 0 ? 255 : std::min(255, sample * 255 / cover));
        }
    }
    return {.pels = std::move(colors), .alpha = std::move(alpha)};
}

struct Paint {
    codecs::Rgb color;
    std::uint8_t alpha = 0;
};

/// The picture that has `paint_at(x, y)` where the mask is black, and is transparent elsewhere.
template <typename PaintAt>
Picture painted(const Bitmap& mask, const PaintAt& paint_at) {
    Pixmap colors(mask.width(), mask.height(), ColorModel::rgb);
    Pixmap alpha(mask.width(), mask.height(), ColorModel::grey);
    for (int y = 0; y < mask.height(); ++y) {
        for (int x = 0; x < mask.width(); ++x) {
            const Paint paint = mask.get(x, y) ? paint_at(x, y) : Paint{codecs::white_rgb};
            const std::span<std::uint8_t> color = colors.row(y).subspan(3 * x, 3);
            color[0] = paint.color.red;
            color[1] = paint.color.green;
            color[2] = paint.color.blue;
            alpha.row(y)[x] = paint.alpha;
        }
    }
    return {.pels = std::move(colors), .alpha = std::move(alpha)};
}

render::Point centre_of_pel(int x, int y) {
    return {x + 0.5, y + 0.5};
}

Picture shaded(const Bitmap& mask, const Gradient& gradient, const render::Matrix& to_graphics_space) {
    const Gradient::Ramp ramp = gradient.ramp();
    return painted(mask, [&](int x, int y) {
        const auto offset = gradient.offset_at(to_graphics_space.apply(centre_of_pel(x, y)));
        return offset ? Paint{ramp[codecs::round_to_int(*offset * (ramp.size() - 1))], 255}
                      : Paint{codecs::white_rgb};
    });
}

/// `to_tiles` maps pels of the mask to a space in which each unit square is a tile.
Picture tiled(Bitmap mask, const Picture& tile, const render::Matrix& to_tiles) {
    const auto within = [](double position, int pels) {
        return std::clamp(codecs::floor_to_int((position - std::floor(position)) * pels), 0, pels - 1);
    };
    const auto source_of = [&](int x, int y) {
        const render::Point point = to_tiles.apply(centre_of_pel(x, y));
        return std::pair{within(point.x, tile.width()), within(point.y, tile.height())};
    };
    if (tile.alpha) {
        return painted(mask, [&](int x, int y) {
            const auto [column, row] = source_of(x, y);
            const ByteView color = tile.pixmap()->row(row).subspan(3 * column, 3);
            return Paint{{color[0], color[1], color[2]}, tile.alpha->row(row)[column]};
        });
    }
    for (int y = 0; y < mask.height(); ++y) {
        for (int x = 0; x < mask.width(); ++x) {
            if (!mask.get(x, y)) continue;
            const auto [column, row] = source_of(x, y);
            mask.set(x, y, tile.bitmap()->get(column, row));
        }
    }
    return {.pels = std::move(mask)};
}

codecs::Digest digest_of(const render::FilledPath& area, const render::Matrix& source_space) {
    const auto bytes_of = [](const auto& values) {
        return ByteView(reinterpret_cast<const std::uint8_t*>(std::data(values)),
                        std::span(values).size_bytes());
    };
    return codecs::Digest::of(bytes_of(area.path.points))
        .with(bytes_of(area.path.verbs))
        .with(bytes_of(std::array{source_space}))
        .with_integer(static_cast<int>(area.rule));
}

}  // namespace

bool Fills::has(PatternId id) const {
    return id.set == 0 ? id.symbol <= PatternId::solid || id.symbol == blank_fill : definitions_.contains(id);
}

void Fills::define(PatternId id, Gradient gradient) {
    definitions_.emplace(id, std::move(gradient));
}

void Fills::define(PatternId id, CustomPattern pattern) {
    Tile tile{.size = pattern.drawing.size};
    if (context_.draws) {
        const double scale = pels_per_point(tile.size);
        spend(tile.size, scale);
        const render::Size pels{std::max(1.0, std::round(tile.size.width * scale)),
                                std::max(1.0, std::round(tile.size.height * scale))};
        render::Drawing drawing{.size = pels};
        drawing.list.items.emplace_back(render::Group{
            .list = std::make_shared<render::DisplayList>(std::move(pattern.drawing.list)),
            .placement =
                render::Matrix::scaling(pels.width / tile.size.width, pels.height / tile.size.height)});
        Picture& picture = tile.image.picture;
        picture = pattern.full_color ? color_pels_with_alpha(std::move(drawing), context_)
                                     : Picture{.pels = bilevel_pels(drawing, context_)};
        tile.image.id =
            (picture.alpha ? codecs::Digest::of(picture.pixmap()->samples()).with(picture.alpha->samples())
                           : codecs::Digest::of(picture.bitmap()->to_packed()))
                .with_integer(picture.width());
    }
    definitions_.emplace(id, std::move(tile));
}

void Fills::erase(PatternId id) {
    definitions_.erase(definitions_.lower_bound(id),
                       definitions_.upper_bound(id.symbol == 0 ? PatternId{id.set, 0xFF} : id));
}

void Fills::fill(render::Path outline, const Brush& brush, render::DisplayList& list) {
    const std::uint8_t symbol = brush.pattern.symbol;
    if (brush.pattern.set != 0) {
        if (context_.draws && has(brush.pattern)) fill_with_image(std::move(outline), brush, list);
    } else if (symbol == PatternId::solid && is_upright_rectangle(outline)) {
        list.items.emplace_back(render::Rule{bounds_of(outline), brush.color});
    } else if (symbol != no_fill && symbol != blank_fill) {
        list.items.emplace_back(
            render::FilledPath{std::move(outline), brush.rule, brush.color,
                               symbol == PatternId::solid ? nullptr : default_pattern(symbol)});
    }
}

double Fills::pels_per_point(render::Size size) const {
    const double window_side = std::max({window_.size.width, window_.size.height, 1.0});
    return std::min(std::max(usual_scale, least_window_pels / window_side),
                    most_side_pels / std::max(size.width, size.height));
}

/// The fills of an object together may take as much memory as a grey image of the greatest size.
void Fills::spend(render::Size size, double scale) {
    constexpr double bytes_per_pel = 4;
    constexpr double overhead = 4096;
    spent_ += static_cast<std::uint64_t>(
        bytes_per_pel * (size.width * scale + 2) * (size.height * scale + 2) + overhead);
    codecs::check_limit("image-pels", spent_, context_.limits.image_pels);
}

void Fills::fill_with_image(render::Path outline, const Brush& brush, render::DisplayList& list) {
    using render::Matrix;
    const render::Rect bounds = bounds_of(outline).intersected(render::Rect::of(window_.size));
    if (bounds.empty()) return;
    const double scale = pels_per_point({bounds.width(), bounds.height()});
    spend({bounds.width(), bounds.height()}, scale);
    const render::Point corner{std::floor(bounds.x0 * scale), std::floor(bounds.y0 * scale)};
    const render::Size pels{std::max(1.0, std::ceil(bounds.x1 * scale) - corner.x),
                            std::max(1.0, std::ceil(bounds.y1 * scale) - corner.y)};
    const Matrix from_pels = Matrix::translation(corner).then(Matrix::scaling(1 / scale, 1 / scale));
    transform(outline, from_pels.inverse());
    render::FilledPath area{.path = std::move(outline), .rule = brush.rule};

    const auto& definition = definitions_.at(brush.pattern);
    const Tile* tile = std::get_if<Tile>(&definition);
    const Gradient* gradient = std::get_if<Gradient>(&definition);
    const Matrix to_source = from_pels.then(
        tile == nullptr ? window_.to_points.inverse()
                        : Matrix::translation(window_.to_points.apply(brush.pattern_origin) * -1)
                              .then(Matrix::scaling(1 / tile->size.width, 1 / tile->size.height)));
    const codecs::Digest id = digest_of(area, to_source)
                                  .with(tile == nullptr ? gradient->id() : tile->image.id)
                                  .with_real(pels.width)
                                  .with_real(pels.height);
    auto image = context_.cache.get<render::Image>(id, [&] {
        render::Drawing drawing{.size = pels};
        drawing.list.items.emplace_back(std::move(area));
        Bitmap mask = bilevel_pels(drawing, context_);
        return std::make_shared<render::Image>(render::Image{
            .id = id,
            .picture = tile == nullptr ? shaded(mask, *gradient, to_source)
                                       : tiled(std::move(mask), tile->image.picture, to_source)});
    });
    list.items.emplace_back(render::PlacedImage{
        std::move(image), Matrix::scaling(pels.width, pels.height).then(from_pels), brush.color});
}

}  // namespace platen::engine::goca
