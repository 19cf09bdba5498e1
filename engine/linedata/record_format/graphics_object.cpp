#include "engine/linedata/record_format/graphics_object.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/linedata/record_format/page_axes.hpp"
#include "engine/objects/graphics/orders.hpp"

namespace platen::engine::linedata {
namespace {

using goca::Code;
using Shape = Graphic::Shape;

// GOCA has one unit for both axes, while a page may have two. The coarser is taken, so that all still fits.
class GraphicsSpace {
public:
    GraphicsSpace(const DataMap& map, int degrees) {
        const bool takes_y = map.units.points_per_y > map.units.points_per_x;
        const double unit = takes_y ? map.units.points_per_y : map.units.points_per_x;
        base_ = (takes_y ? layout::units::y_base : layout::units::x_base).in(map.unit_bytes);
        resolution_ = (takes_y ? layout::units::y_units : layout::units::x_units).in(map.unit_bytes);
        inline_scale_ = map.units.points_per_x / unit;
        baseline_scale_ = map.units.points_per_y / unit;
        if (degrees % 180 != 0) std::swap(inline_scale_, baseline_scale_);
    }

    [[nodiscard]] int base() const { return base_; }
    [[nodiscard]] int resolution() const { return resolution_; }
    [[nodiscard]] int x(int along_inline) const { return scaled(along_inline, inline_scale_); }
    /// Y runs up from the baseline's origin.
    [[nodiscard]] int y(int along_baseline) const { return scaled(-along_baseline, baseline_scale_); }

private:
    static int scaled(int value, double scale) {
        return as_coordinate(static_cast<int>(std::lround(value * scale)));
    }

    int base_ = 0;
    int resolution_ = 0;
    double inline_scale_ = 1;
    double baseline_scale_ = 1;
};

void put_short_order(Bytes& out, Code code, std::uint8_t value) {
    out.push_back(static_cast<std::uint8_t>(code));
    out.push_back(value);
}

void put_order(Bytes& out, Code code, std::initializer_list<int> halfwords) {
    put_short_order(out, code, static_cast<std::uint8_t>(2 * halfwords.size()));
    for (const int halfword : halfwords) codecs::put(out, halfword, 2);
}

// The data of a triplet X'4E' is also that of Set Process Color.
void put_color(Bytes& out, ByteView color) {
    constexpr int drawing_default = 0;
    if (color.empty()) return put_order(out, Code::extended_color, {drawing_default});
    put_short_order(out, Code::process_color, static_cast<std::uint8_t>(color.size()));
    codecs::append(out, color);
}

void put_outline(Bytes& out, const Figure& figure, const GraphicsSpace& space) {
    const Graphic& graphic = *figure.graphic;
    const int x0 = space.x(figure.start.inline_position);
    const int y0 = space.y(figure.start.baseline);
    const int x1 = space.x(figure.end.inline_position);
    const int y1 = space.y(figure.end.baseline);
    if (graphic.shape == Shape::arc) {
        put_order(out, Code::full_arc, {x0, y0, graphic.arc_scale});
    } else if (graphic.shape == Shape::box) {
        // The data decides how tall a box is, so its corners may have to shrink.
        constexpr int reserved = 0x2000;
        put_order(out, Code::box,
                  {reserved, x0, y0, x1, y1, std::min(space.x(graphic.corner_width), std::abs(x1 - x0)),
                   std::min(-space.y(graphic.corner_height), std::abs(y1 - y0))});
    } else {
        put_order(out, Code::line, {x0, y0, x1, y1});
    }
}

void put_figure(Bytes& out, const Figure& figure, const GraphicsSpace& space) {
    const Graphic& graphic = *figure.graphic;
    const Graphic::Style& style = graphic.style;
    if (graphic.shape == Shape::arc) {
        put_order(out, Code::arc_parameters,
                  {space.x(style.major_inline), space.y(-style.minor_baseline), space.x(-style.minor_inline),
                   space.y(style.major_baseline)});
    }
    // An area's boundary would have the colour of its fill, so it is drawn apart.
    if (figure.is_filled()) {
        constexpr std::uint8_t without_boundary = 0x80;
        put_color(out, figure.descriptor->color);
        put_short_order(out, Code::pattern_set, style.pattern_set);
        put_short_order(out, Code::pattern_symbol, style.pattern);
        put_short_order(out, Code::begin_area, without_boundary);
        put_outline(out, figure, space);
        put_order(out, Code::end_area, {});
    }
    if (graphic.has_boundary || (graphic.shape != Shape::arc && graphic.shape != Shape::box)) {
        put_color(out, graphic.boundary_color);
        put_short_order(out, Code::line_type, style.line_type);
        put_order(out, Code::fractional_line_width, {style.line_width});
        put_outline(out, figure, space);
    }
}

// Each GAD is one segment.
void put_segments(Bytes& out, std::span<const Figure> figures, const GraphicsSpace& space) {
    constexpr Parameter segment_length{"length", 8, 2};
    constexpr std::size_t longest_figure = 1024;
    Bytes segment;
    while (!figures.empty()) {
        segment.clear();
        put_order(segment, Code::begin_segment, {0, 0, 0, 0, 0, 0});
        for (; !figures.empty() && segment.size() + longest_figure < most_field_data;
             figures = figures.subspan(1))
            put_figure(segment, figures.front(), space);
        segment_length.put(segment, static_cast<std::int64_t>(segment.size() - goca::introducer_size));
        put_field(out, FieldId::GAD, segment);
    }
}

Bytes units_of(const GraphicsSpace& space) {
    Bytes units;
    layout::units::x_base.put(units, space.base());
    layout::units::y_base.put(units, space.base());
    layout::units::x_units.put(units, space.resolution());
    layout::units::y_units.put(units, space.resolution());
    return units;
}

// GOCA, appendix A, "Window Specification".
Bytes graphics_window(const GraphicsSpace& space, int width, int height) {
    constexpr std::uint8_t window_specification = 0xF6;
    constexpr std::uint8_t length = 18;
    constexpr std::uint8_t absolute = 0x40;
    constexpr int no_image_resolution = 0;
    Bytes data{window_specification, length, absolute, 0, 0, static_cast<std::uint8_t>(space.base())};
    for (const int value :
         {space.resolution(), space.resolution(), no_image_resolution, 0, width, -height, 0})
        codecs::put(data, value, 2);
    return data;
}

}  // namespace

bool Figure::is_filled() const {
    return graphic->is_filled && (graphic->shape == Shape::arc || graphic->shape == Shape::box);
}

bool Figure::fits(const DataMap& map) const {
    const auto holds = [&](double along_inline, double along_baseline) {
        return along_inline >= 0 && along_inline <= map.inline_extent(descriptor->degrees) &&
               along_baseline >= 0 && along_baseline <= map.baseline_extent(descriptor->degrees);
    };
    if (graphic->shape != Shape::arc)
        return holds(start.inline_position, start.baseline) && holds(end.inline_position, end.baseline);
    const Graphic::Style& style = graphic->style;
    const double scale = graphic->arc_scale / 256.0;
    const double across = scale * std::hypot(style.major_inline, style.minor_inline);
    const double down = scale * std::hypot(style.major_baseline, style.minor_baseline);
    return holds(start.inline_position - across, start.baseline - down) &&
           holds(start.inline_position + across, start.baseline + down);
}

void put_graphics_object(Bytes& out, std::span<const Figure> figures, const DataMap& map) {
    constexpr std::string_view name = "GRAPHICS";
    constexpr std::array<std::uint8_t, 5> position_and_trim{0x00, 0x05, 0x03, 0x04, 0x10};
    const int degrees = figures.front().descriptor->degrees;
    const GraphicsSpace space(map, degrees);
    const int width = std::max(1, space.x(map.inline_extent(degrees)));
    const int height = std::max(1, -space.y(map.baseline_extent(degrees)));
    put_named_field(out, FieldId::BGR, name);
    put_field(out, FieldId::BOG);
    put_page_area(out, map, degrees, units_of(space), width, height);
    put_field(out, FieldId::MGO, position_and_trim);
    put_field(out, FieldId::GDD, graphics_window(space, width, height));
    put_field(out, FieldId::EOG);
    put_segments(out, figures, space);
    put_named_field(out, FieldId::EGR, name);
}

}  // namespace platen::engine::linedata
