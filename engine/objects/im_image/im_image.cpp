#include "engine/objects/im_image/im_image.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "codecs/base/error.hpp"
#include "engine/objects/im_image/rules.hpp"
#include "ioca/color/ink.hpp"

namespace platen::engine {
namespace {

using codecs::Bitmap;
using codecs::u16;

constexpr int default_extent = 0xFFFF;
constexpr int double_dot = 0x07D0;
constexpr int quarter_turn = 0x2D00;

struct Extent {
    int width = 0;
    int height = 0;
};

/// The IID and the IOC.
struct Layout {
    codecs::Resolution resolution;
    Extent size;
    Extent default_cell;
    std::uint16_t color = 0;
    render::Point offset;  ///< in image points
    int quarter_turns = 0;
    int dots = 1;  ///< pels for an image point, each way
};

/// A simple image is one cell. Positions and fills are in pels, since doubling comes before filling.
struct Cell {
    const Field* start = nullptr;
    int x = 0;
    int y = 0;
    Extent size;
    Extent fill;
    Bytes data;
};

void report(const Rule& rule, const Field& field, std::string message, std::string action,
            const Context& context) {
    context.findings.add(rule, {.offset = field.offset,
                                .field = title_of(field.id),
                                .message = std::move(message),
                                .action = std::move(action)});
}

void read_output_control(const Field& control, Layout& layout, const Context& context) {
    layout.offset = {static_cast<double>(codecs::s24(control.data, 0)),
                     static_cast<double>(codecs::s24(control.data, 3))};
    const int rotation = u16(control.data, 6);
    if (rotation % quarter_turn == 0 && rotation / quarter_turn < 4) {
        layout.quarter_turns = rotation / quarter_turn;
    } else {
        report(rules::im_value, control, fmt::format("rotation X'{:04X}' is no multiple of 90", rotation),
               "not rotated", context);
    }
    if (control.data.size() >= 20 && u16(control.data, 18) == double_dot) layout.dots = 2;
}

Layout read_layout(Object object, const Context& context) {
    const Field* descriptor = find_field(object, FieldId::IID);
    if (descriptor == nullptr) throw codecs::Error(codecs::ErrorKind::damaged, "the IM image has no IID");
    const ByteView iid = descriptor->data;
    Layout layout{.resolution = {u16(iid, 14) / 10.0, u16(iid, 16) / 10.0},
                  .size = {u16(iid, 18), u16(iid, 20)}};
    if (layout.resolution.x == 0 || layout.resolution.y == 0) {
        report(rules::im_value, *descriptor, "the resolution is 0", "240 assumed", context);
        layout.resolution = {240, 240};
    }
    if (iid.size() >= 32) layout.default_cell = {u16(iid, 28), u16(iid, 30)};
    if (iid.size() >= 36) layout.color = u16(iid, 34);
    if (!ioca::is_named_color(layout.color)) {
        report(rules::im_value, *descriptor, fmt::format("there is no colour X'{:04X}'", layout.color),
               "default colour used", context);
    }
    if (const Field* control = find_field(object, FieldId::IOC)) {
        read_output_control(*control, layout, context);
    } else {
        report(rules::im_value, *descriptor, "the IM image has no IOC", "placed at the origin", context);
    }
    return layout;
}

Cell read_cell_position(const Field& field, const Layout& layout) {
    const auto extent_at = [&](std::size_t at, int otherwise) {
        const int value = u16(field.data, at);
        return value == default_extent ? otherwise : value;
    };
    const Extent size{extent_at(4, layout.default_cell.width), extent_at(6, layout.default_cell.height)};
    return {.start = &field,
            .x = u16(field.data, 0),
            .y = u16(field.data, 2),
            .size = size,
            .fill = {extent_at(8, size.width * layout.dots), extent_at(10, size.height * layout.dots)}};
}

std::vector<Cell> read_cells(Object object, const Layout& layout) {
    std::vector<Cell> cells;
    const auto whole_image = [&](const Field& start) {
        return Cell{.start = &start,
                    .size = layout.size,
                    .fill = {layout.size.width * layout.dots, layout.size.height * layout.dots}};
    };
    for (const Field& field : object) {
        if (field.id == FieldId::ICP) cells.push_back(read_cell_position(field, layout));
        if (field.id != FieldId::IRD) continue;
        if (cells.empty()) cells.push_back(whole_image(field));
        codecs::append(cells.back().data, field.data);
    }
    if (cells.empty()) cells.push_back(whole_image(object.front()));
    return cells;
}

/// Repeats the cell over its fill rectangle, whose corner lies at `left`,`top` in `image`.
void paint_cell(const Cell& cell, int dots, int left, int top, Bitmap& image) {
    const std::size_t bytes_per_row = (cell.size.width + 7) / 8;
    for (int y = 0; y < cell.fill.height; ++y) {
        const ByteView row = codecs::tail(cell.data, y / dots % cell.size.height * bytes_per_row);
        if (row.empty()) continue;
        for (int x = 0, point = 0; x < cell.fill.width; x += dots) {
            const auto byte = static_cast<std::size_t>(point / 8);
            if (byte < row.size() && (row[byte] << point % 8 & 0x80) != 0) {
                image.set(left + x, top + y);
                if (dots == 2 && x + 1 < cell.fill.width) image.set(left + x + 1, top + y);
            }
            if (++point == cell.size.width) point = 0;
        }
    }
}

/// The cells in one bitmap, so that a page of small cells is one mark and shows no seams.
struct Assembly {
    render::Image image;
    render::Point corner;  ///< in pels, in the rotated space of the object area

    [[nodiscard]] std::size_t memory_bytes() const { return image.memory_bytes(); }
};

/// Cell offsets run along the page's axes, whatever the rotation; this turns them into the image's.
void turn_offsets(std::vector<Cell>& cells, int quarter_turns) {
    for (Cell& cell : cells) {
        for (int turn = 0; turn < quarter_turns; ++turn) cell.x = std::exchange(cell.y, -cell.x);
    }
}

void drop_empty_cells(std::vector<Cell>& cells, const Context& context) {
    std::erase_if(cells, [&](const Cell& cell) {
        const std::size_t wanted = std::size_t{(cell.size.width + 7U) / 8} * cell.size.height;
        if (cell.data.size() < wanted || (wanted == 0 && !cell.data.empty())) {
            report(rules::im_data, *cell.start,
                   fmt::format("{} x {} image points need {} bytes, and there are {}", cell.size.width,
                               cell.size.height, wanted, cell.data.size()),
                   "the rest is left blank", context);
        }
        return wanted == 0 || cell.data.empty() || cell.fill.width == 0 || cell.fill.height == 0;
    });
}

Assembly assemble(std::vector<Cell> cells, const Layout& layout, const codecs::Digest& id,
                  const codecs::Limits& limits) {
    if (cells.empty()) return {};
    turn_offsets(cells, layout.quarter_turns);

    int left = cells[0].x;
    int top = cells[0].y;
    int right = left;
    int bottom = top;
    std::uint64_t painted = 0;
    for (const Cell& cell : cells) {
        left = std::min(left, cell.x);
        top = std::min(top, cell.y);
        right = std::max(right, cell.x + cell.fill.width);
        bottom = std::max(bottom, cell.y + cell.fill.height);
        painted += static_cast<std::uint64_t>(cell.fill.width) * cell.fill.height;
    }
    codecs::check_image_size(right - left, bottom - top, limits);
    codecs::check_limit("image-pels", painted, limits.image_pels);

    Bitmap bitmap;
    const Cell& first = cells[0];
    if (cells.size() == 1 && layout.dots == 1 && first.fill.width <= first.size.width &&
        first.fill.height <= first.size.height) {
        bitmap = Bitmap::from_packed(right - left, bottom - top, first.data, (first.size.width + 7) / 8);
    } else {
        bitmap.reset(right - left, bottom - top);
        for (const Cell& cell : cells) paint_cell(cell, layout.dots, cell.x - left, cell.y - top, bitmap);
    }
    return {{.id = id, .picture = {.pels = std::move(bitmap), .resolution = layout.resolution}},
            {static_cast<double>(left), static_cast<double>(top)}};
}

std::shared_ptr<const Assembly> cached_assembly(Object object, const Layout& layout, const Context& context) {
    auto id = codecs::Digest::of("IM image").with_integer(layout.quarter_turns).with_integer(layout.dots);
    for (const Field& field : object) {
        if (field.id == FieldId::IID || field.id == FieldId::ICP || field.id == FieldId::IRD) {
            id = id.with_integer(static_cast<std::int64_t>(field.id)).with(field.data);
        }
    }
    std::vector<Cell> cells = read_cells(object, layout);
    drop_empty_cells(cells, context);
    return context.cache.get<Assembly>(id, [&] {
        return std::make_shared<Assembly>(assemble(std::move(cells), layout, id, context.limits));
    });
}

}  // namespace

void draw_im_image(Object object, render::Point origin, const Context& context, render::DisplayList& list,
                   std::optional<codecs::Rgb> default_ink) {
    using render::Matrix;
    const Layout layout = read_layout(object, context);
    const auto assembly = cached_assembly(object, layout, context);
    const codecs::Picture& picture = assembly->image.picture;
    if (picture.width() == 0) return;

    const render::Size pel{render::points_per_inch / layout.resolution.x,
                           render::points_per_inch / layout.resolution.y};
    const render::Point offset{layout.offset.x * pel.width, layout.offset.y * pel.height};
    list.items.emplace_back(
        render::PlacedImage{.image = {assembly, &assembly->image},
                            .placement = Matrix::scaling(picture.width(), picture.height())
                                             .then(Matrix::translation(assembly->corner))
                                             .then(Matrix::scaling(pel.width, pel.height))
                                             .then(Matrix::rotation(90.0 * layout.quarter_turns))
                                             .then(Matrix::translation(origin + offset)),
                            .ink = ioca::named_color(layout.color, default_ink.value_or(codecs::black_rgb))});
}

codecs::Picture im_image_picture(Object object, const Context& context) {
    return cached_assembly(object, read_layout(object, context), context)->image.picture;
}

}  // namespace platen::engine
