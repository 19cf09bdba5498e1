#include "engine/pages/sheet/side.hpp"

#include <algorithm>
#include <array>

#include "engine/pages/page/page.hpp"

namespace platen::engine {
namespace {

using render::Drawing;
using render::Matrix;
using render::Point;
using render::Rect;
using render::Size;

struct PlacedPage {
    const MediumMap::Slot* slot = nullptr;
    Drawing drawing;  // of no size in a slot without a page

    [[nodiscard]] Matrix in_partition() const {
        return Matrix::rotation(slot->degrees).then(Matrix::translation(slot->offset));
    }
};

bool is_paper_size(Size size) {
    constexpr std::array<Size, 6> papers{
        {{612, 792}, {612, 1008}, {792, 1224}, {419.5, 595.3}, {595.3, 841.9}, {841.9, 1190.6}}};
    const auto [narrow, wide] = std::minmax(size.width, size.height);
    return std::ranges::any_of(papers, [&, narrow = narrow, wide = wide](Size paper) {
        return std::abs(paper.width - narrow) < 2 && std::abs(paper.height - wide) < 2;
    });
}

// Where the form definition leaves the size to the printer: a page of a paper's size is taken to be the
// paper, and any other to need room for its offset.
Size room_for(const PlacedPage& page) {
    const Rect placed = page.in_partition().apply(Rect::of(page.drawing.size));
    const Size own{placed.width(), placed.height()};
    if (is_paper_size(own)) return own;
    return {std::max(own.width, placed.x1), std::max(own.height, placed.y1)};
}

struct Grid {
    int columns = 1;
    int rows = 1;
    Size sheet;

    [[nodiscard]] Size partition() const { return {sheet.width / columns, sheet.height / rows}; }
    [[nodiscard]] Point origin(int index) const {
        const int row = index / columns;
        return {partition().width * (index % columns), partition().height * row};
    }
};

// Partitions divide the sheet's long side, and four make two rows (MO:DCA, figures 58 to 69).
Grid grid_for(const MediumMap& medium, const std::vector<PlacedPage>& pages,
              const std::optional<Rect>& overlays) {
    Grid grid;
    const bool stacked = medium.size ? medium.size->height > medium.size->width : medium.landscape;
    if (medium.partitions == 4) {
        grid = {2, 2};
    } else {
        (stacked ? grid.rows : grid.columns) = medium.partitions;
    }
    Size room;
    for (const PlacedPage& page : pages) {
        if (Rect::of(page.drawing.size).empty()) continue;
        const Size own = room_for(page);
        room = {std::max(room.width, own.width), std::max(room.height, own.height)};
    }
    grid.sheet = {room.width * grid.columns, room.height * grid.rows};
    if (overlays)
        grid.sheet = {std::max(grid.sheet.width, overlays->x1), std::max(grid.sheet.height, overlays->y1)};
    if (medium.size) {
        // Some form definitions give the paper's size as loaded, and not as turned.
        const bool turned = medium.landscape && medium.partitions == 1 &&
                            room.width > medium.size->width + 1 && room.width <= medium.size->height + 1;
        grid.sheet = turned ? Size{medium.size->height, medium.size->width} : *medium.size;
    }
    if (Rect::of(grid.sheet).empty()) grid.sheet = {612, 792};
    return grid;
}

// A page turns about its own origin. If that takes all of it off its partition, the offset was meant for the
// corner that the turn brings to the top left.
Matrix placement_of(const PlacedPage& page, const Grid& grid) {
    Matrix placement = page.in_partition();
    const Rect placed = placement.apply(Rect::of(page.drawing.size));
    if (page.slot->degrees != 0 && !placed.empty()) {
        const Rect seen = placed.intersected(Rect::of(grid.partition()));
        if (seen.empty() || seen.width() * seen.height() < placed.width() * placed.height() / 4) {
            placement = placement.then(Matrix::translation(page.slot->offset - Point{placed.x0, placed.y0}));
        }
    }
    return placement.then(Matrix::translation(grid.origin(page.slot->partition)));
}

void draw_page_for_slot(const Unit& unit, const PageSettings& settings, const Workspace& workspace,
                        Findings& findings, Drawing& drawing) {
    Findings own(findings.strictness());
    draw_unit(unit, workspace.context(*unit.resources, own), settings, drawing);
    check_marks_within(drawing, unit.offset, own);
    findings.merge(own, unit.number);
}

bool changes_nothing(const MediumMap& medium, std::size_t side, const MediumMap::Slot& slot) {
    return !medium.size && medium.partitions == 1 && medium.sides.at(side).overlays.empty() &&
           slot.overlays.empty() && slot.offset == Point{} && slot.degrees == 0 &&
           std::ranges::count(medium.slots, side, &MediumMap::Slot::side) == 1;
}

}  // namespace

void draw_side(const Sheet& sheet, std::size_t side, const Workspace& workspace, Findings& findings,
               Drawing& drawing) {
    const MediumMap& medium = *sheet.medium;
    const PageSettings settings{medium.sides.at(side).suppressed};
    std::vector<PlacedPage> pages;
    for (std::size_t index = 0; index < sheet.slots.size(); ++index) {
        const MediumMap::Slot& slot = medium.slots[index];
        const Unit* unit = sheet.slots[index].get();
        if (slot.side != side) continue;
        if (unit != nullptr && changes_nothing(medium, side, slot)) {
            return draw_page_for_slot(*unit, settings, workspace, findings, drawing);
        }
        PlacedPage& page = pages.emplace_back(PlacedPage{&slot});
        if (unit != nullptr) draw_page_for_slot(*unit, settings, workspace, findings, page.drawing);
    }

    drawing = {};
    Findings own(findings.strictness());
    const Findings::Within within(own, medium.name, medium.source);
    const Context context = workspace.context(*sheet.resources, own);
    Interpreter interpreter(context, settings, drawing.list);
    for (const OverlayUse& use : medium.sides.at(side).overlays)
        interpreter.include_overlay(use.name, use.placement, use.offset);
    const Grid grid = grid_for(medium, pages, interpreter.areas());
    drawing.size = grid.sheet;
    for (PlacedPage& page : pages) {
        const Matrix placement = placement_of(page, grid);
        const Matrix base = page.slot->overlays_from_partition
                                ? Matrix::translation(Point{} - page.slot->offset).then(placement)
                                : placement;
        for (const OverlayUse& use : page.slot->overlays)
            interpreter.include_overlay(use.name, use.placement.then(base), use.offset);
        drawing.list.items.emplace_back(
            render::Group{std::make_shared<render::DisplayList>(std::move(page.drawing.list)), placement});
    }
    const auto units = sheet.pages();
    check_marks_within(drawing, units.empty() ? 0 : units.front()->offset, own);
    findings.merge(own, sheet.first_page);
}

void check_medium(const MediumMap& medium, const Context& context) {
    const Findings::Within within(context.findings, medium.name, medium.source);
    const PageSettings settings;
    render::DisplayList unused;
    Interpreter interpreter(context, settings, unused);
    const auto check = [&](const std::vector<OverlayUse>& uses) {
        for (const OverlayUse& use : uses) interpreter.include_overlay(use.name, use.placement, use.offset);
    };
    for (const MediumMap::Side& side : medium.sides) check(side.overlays);
    for (const MediumMap::Slot& slot : medium.slots) check(slot.overlays);
}

}  // namespace platen::engine
