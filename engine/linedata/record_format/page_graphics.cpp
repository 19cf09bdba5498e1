#include "engine/linedata/record_format/page_graphics.hpp"

#include <algorithm>
#include <functional>

#include "engine/datastream/modca/rules.hpp"
#include "engine/linedata/record_format/page_axes.hpp"
#include "engine/linedata/record_format/rules.hpp"

namespace platen::engine::linedata {

void PageGraphics::add(const Descriptor& descriptor, const Graphic& graphic, LinePosition position,
                       const DataMap& map, RecordPlace place) {
    if (graphic.part == Graphic::Part::end) return end(descriptor, graphic.id, position, map, place);
    Figure figure{
        .descriptor = &descriptor, .graphic = &graphic, .start = position, .end = position, .place = place};
    if (graphic.shape != Graphic::Shape::vertical_line) figure.end.inline_position = graphic.inline_end;
    if (graphic.part == Graphic::Part::start) {
        figure.end.baseline = bottom_margin_line(descriptor.degrees, map);
        started_.emplace(graphic.id, figures_.size());
    } else if (graphic.shape != Graphic::Shape::horizontal_line) {
        figure.end.baseline =
            graphic.baseline_end + (descriptor.baseline_is_relative ? position.baseline : 0);
    }
    figures_.push_back(figure);
}

void PageGraphics::end(const Descriptor& descriptor, std::uint16_t id, LinePosition position,
                       const DataMap& map, RecordPlace place) {
    const auto [first, last] = started_.equal_range(id);
    for (auto each = first; each != last; ++each) {
        Figure& figure = figures_[each->second];
        const int degrees = figure.descriptor->degrees;
        figure.end.baseline = turned({position, descriptor.degrees}, degrees, map).position.baseline;
        if (degrees == descriptor.degrees) continue;
        findings_.add(rules::line_record_direction,
                      place.of({.message = "a graphic is ended in another direction than it was started in",
                                .action = "it ends level with that point of the page"}));
    }
    started_.erase(first, last);
}

void PageGraphics::check(const Figure& figure, const DataMap& map) {
    if (!figure.fits(map)) {
        findings_.add(rules::line_graphic_off_page,
                      figure.place.of({.message = "a graphic reaches past the edge of the page",
                                       .action = "it is cut off there"}));
    }
    if (figure.graphic->rendering_intent || !figure.descriptor->color_resources.empty()) {
        findings_.add(
            rules::modca_not_applied,
            figure.place.of({.message = "a graphic asks for colour management, which is not applied",
                             .action = "colours are drawn as the job gives them"}));
    }
}

void PageGraphics::put_on(PageBuilder& page, const DataMap& map) {
    if (figures_.empty()) return;
    for (const Figure& figure : figures_) check(figure, map);
    const RecordPlace place = figures_.front().place;
    // The reference leaves the order open. In this one, no shading hides a rule.
    const auto at = [&](std::size_t index) { return figures_.begin() + static_cast<std::ptrdiff_t>(index); };
    std::rotate(at(0), at(header_begin_), at(header_end_));
    std::stable_partition(figures_.begin(), figures_.end(), std::mem_fn(&Figure::is_filled));

    objects_.clear();
    for (std::span<const Figure> rest = figures_; !rest.empty();) {
        const auto run_end = std::ranges::find_if(rest, [&](const Figure& figure) {
            return figure.descriptor->degrees != rest.front().descriptor->degrees;
        });
        put_graphics_object(objects_, {rest.begin(), run_end}, map);
        rest = {run_end, rest.end()};
    }
    page.add_objects(objects_, place, PageBuilder::Layer::under_all);
    clear();
}

void PageGraphics::clear() {
    figures_.clear();
    started_.clear();
    header_begin_ = header_end_ = 0;
}

}  // namespace platen::engine::linedata
