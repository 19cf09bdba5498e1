// What the interpreter does with a page's items when it only checks them: it judges each one's marks, and
// lets them go.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "engine/datastream/modca/layout.hpp"
#include "engine/pages/page/bounds.hpp"
#include "engine/pages/page/inclusion.hpp"
#include "engine/pages/page/mark_colors.hpp"
#include "engine/pages/page/page_check.hpp"
#include "engine/pages/page/rules.hpp"

namespace platen::engine {
namespace {

bool includes_object(const Field& field) {
    return field.id == FieldId::IOB || field.id == FieldId::IPS;
}

// MO:DCA, the note on an object area's rotation in "Object Area Position" and "Include Object".
void check_within_page(const Field& first, const render::DisplayList& marks, render::Size page,
                       Findings& findings) {
    const auto outside = ink_outside(marks, render::Rect::of(page));
    if (!outside) return;
    const double across = std::max(-outside->x0, outside->x1 - page.width);
    const double down = std::max(-outside->y0, outside->y1 - page.height);
    const double millimetres = std::max(across, down) / render::points_per_millimetre;
    // Producers round a large image's size up.
    constexpr double most_millimetres = 1;
    constexpr double most_share = 0.05;
    const render::Rect whole = bounds_of(marks).value_or(*outside);
    const bool is_sliver = millimetres <= most_millimetres && across <= most_share * whole.width() &&
                           down <= most_share * whole.height();
    const bool has_bars = has_bars_outside(marks, render::Rect::of(page));
    findings.add(has_bars    ? rules::page_bar_code_cut.as("BCOCA-EC-1100")
                 : is_sliver ? rules::page_sliver_outside
                             : rules::page_object_outside,
                 {.offset = first.offset,
                  .field = title_of(first.id),
                  .message = fmt::format("{} beyond the edge of the page or overlay",
                                         has_bars ? "a bar code reaches" : "an object has marks"),
                  .found = fmt::format("marks up to {:.1f} mm outside", millimetres),
                  .action = "a printer leaves that part out",
                  .object = name_in(first)});
}

}  // namespace

bool Interpreter::shows_color() const {
    return has_shown_color_ || has_color(list_, context_.cache);
}

// `item` is at the start of `fields`.
void Interpreter::check_item(Object fields, Object item) {
    const Field& first = item.front();
    PageCheck::SoundInclude* known = nullptr;
    codecs::Digest key;
    if (settings_.check != nullptr && own_.resource == nullptr && includes_object(first)) {
        struct Setting {
            codecs::Digest include, resources, fonts;
            Units units;
            render::Size size;
        };
        const auto bytes = std::bit_cast<std::array<std::uint8_t, sizeof(Setting)>>(Setting{
            codecs::Digest::of(first.data), context_.resources.id(), fonts_.id(), units_, text_.size});
        key = codecs::Digest::of(bytes);
        key.high += static_cast<std::uint32_t>(first.id);
        known = &settings_.check->place_for(key);
        if (known->key == key) {
            has_shown_color_ = has_shown_color_ || known->shows_color;
            return count(known->includes, known->depth);
        }
    }
    const std::uint64_t raised = context_.findings.times_raised();
    const std::uint64_t failures = context_.findings.times_failed();
    const std::uint64_t includes = includes_;
    draw_item(fields, item, {});
    if (!has_edges() || (list_.items.empty() && known == nullptr)) return;

    const bool color = has_color(list_, context_.cache);
    has_shown_color_ = has_shown_color_ || color;
    // Text is measured as it is read, and a damaged object may have marks anywhere.
    const bool is_placed = includes_object(first) || (is_data_object(first.id) && first.id != FieldId::BPT);
    if (is_placed && context_.findings.times_failed() == failures)
        check_within_page(first, list_, text_.size, context_.findings);
    list_.items.clear();
    list_.glyphs.clear();
    if (known != nullptr && context_.findings.times_raised() == raised && is_self_contained(first))
        *known = {key, includes_ - includes, depth_, color};
}

}  // namespace platen::engine
