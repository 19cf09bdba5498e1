#include "engine/tasks/conformance/site_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/datastream/modca/object_registry.hpp"
#include "engine/pages/sheet/paper.hpp"
#include "engine/tasks/conformance/image_fit.hpp"
#include "engine/tasks/conformance/interchange_set.hpp"

namespace platen::engine::conformance {
namespace {

constexpr std::string_view the_site = "the site";
constexpr double centimetres_per_inch = 2.54;

/// FOCA, "Font Control". Resolutions are in pels to ten inches.
namespace font_control {
constexpr Parameter technology{"pattern_technology", 1, 1}, unit_base{"x_base", 4, 1},
    metric_units{"x_units", 6, 2}, shape_units{"x_resolution", 24, 2};
constexpr int cid_keyed = 0x1E, type_1 = 0x1F, fixed_metrics = 0x00;
}  // namespace font_control
/// Triplet X'84'.
constexpr Parameter raster_units{"resolution", 2, 2};
/// The IM Image Input Descriptor.
constexpr Parameter im_x_units{"x_units", 14, 2}, im_y_units{"y_units", 16, 2};

template <typename Members>
std::string expected_of(const SiteProfile::List<Members>& list) {
    return list.words.empty() ? "none" : list.words;
}

bool is_font_container(const Field& begin) {
    const auto triplet = find_triplet(rest_of(begin), TripletId::object_classification);
    const auto type = triplet ? registered_type_in(*triplet) : std::nullopt;
    return type && std::ranges::find(font_containers, *type) != font_containers.end();
}

bool is_same_sheet(render::Size one, render::Size other) {
    constexpr double slack = 2;  // points
    const auto [width, height] = std::minmax(one.width, one.height);
    const auto [other_width, other_height] = std::minmax(other.width, other.height);
    return std::abs(width - other_width) < slack && std::abs(height - other_height) < slack;
}

}  // namespace

SiteCheck::SiteCheck(const SiteProfile& profile) : profile_(profile) {
    if (!profile.containers) return;
    std::bitset<256> allowed = profile.containers->members;
    for (const std::size_t type : font_containers) allowed.set(type);
    containers_.emplace(rules::site_container, allowed, the_site);
}

bool SiteCheck::needs_fields() const {
    return profile_.function_sets || profile_.fonts || profile_.containers || profile_.bar_codes ||
           profile_.resolutions;
}

void SiteCheck::take(const Field& field, Findings& findings) {
    using enum FieldId;
    using namespace layout;
    const ByteView data = field.data;
    if (containers_) containers_->take(field, findings);
    switch (field.id) {
        case FNC: return check_font_control(field, findings);
        case MCF:
        case MCF1:
        case MDR: return check_font_map(field, findings);
        case BDD: return check_bar_code(field, findings);
        case BOC:
            if (is_font_container(field)) check_technology(field, FontTechnology::truetype, findings);
            return;
        case IDD:
            if (idd::y_resolution.present_in(data) && idd::base.in(data) <= 1) {
                const double inches = idd::base.in(data) == 0 ? 10 : 10 / centimetres_per_inch;
                check_image_resolution(field, idd::x_resolution.in(data) / inches,
                                       idd::y_resolution.in(data) / inches, findings);
            }
            return;
        case IID:
            if (im_y_units.present_in(data))
                check_image_resolution(field, im_x_units.in(data) / 10.0, im_y_units.in(data) / 10.0,
                                       findings);
            return;
        default: return;
    }
}

void SiteCheck::take_content(Object object, Findings& findings) const {
    if (!profile_.function_sets || object.front().id != FieldId::BIM) return;
    if (auto misfit = misfit_of(object, *profile_.function_sets, the_site))
        findings.add(rules::site_function_set, std::move(*misfit));
}

void SiteCheck::take_sheet(render::Size size, const PageSet& pages, Findings& findings) const {
    const auto is_it = [&](render::Size sheet) { return is_same_sheet(size, sheet); };
    if (!profile_.sheets || std::ranges::any_of(profile_.sheets->members, is_it)) return;
    std::string name(standard_paper_name(size));
    if (name.empty())
        name = fmt::format("{:.0f}x{:.0f}mm", size.width / render::points_per_millimetre,
                           size.height / render::points_per_millimetre);
    findings.add(rules::site_sheet, {.message = "the site has no sheet of size " + name,
                                     .expected = expected_of(*profile_.sheets),
                                     .found = name,
                                     .page = pages.empty() ? 0 : pages.listed().front().first,
                                     .pages = pages});
}

void SiteCheck::check_font_control(const Field& control, Findings& findings) {
    using namespace font_control;
    const ByteView data = control.data;
    if (!metric_units.present_in(data)) return;
    if (technology.in(data) == cid_keyed || technology.in(data) == type_1)
        return check_technology(control, FontTechnology::outline, findings);
    check_technology(control, FontTechnology::raster, findings);
    const int stated = shape_units.present_in(data) ? shape_units.in(data) : 0;
    const int implied = unit_base.in(data) == fixed_metrics ? metric_units.in(data) : 0;
    check_font_resolution(control, stated != 0 ? stated : implied, findings);
}

void SiteCheck::check_font_map(const Field& map, Findings& findings) {
    if (!profile_.fonts && !profile_.resolutions) return;
    for_each_triplet(map, triplet_places_of(map.id), [&](const Triplet& triplet) {
        if (triplet.id == TripletId::data_object_font) {
            check_technology(map, FontTechnology::truetype, findings);
        } else if (triplet.id == TripletId::font_resolution && raster_units.present_in(triplet.data)) {
            check_technology(map, FontTechnology::raster, findings);
            check_font_resolution(map, raster_units.in(triplet.data), findings);
        }
    });
    // Without the font itself, a map says only that it is one of the two.
    if (map.id == FieldId::MDR || takes(FontTechnology::raster) || takes(FontTechnology::outline)) return;
    const auto raster = static_cast<std::size_t>(FontTechnology::raster);
    const auto outline = static_cast<std::size_t>(FontTechnology::outline);
    if (reported_technologies_[raster] || reported_technologies_[outline]) return;
    reported_technologies_.set(raster).set(outline);
    findings.add(rules::site_font,
                 {map.offset, title_of(map.id), "the site does not take fonts of this technology",
                  expected_of(*profile_.fonts), "raster or outline"});
}

void SiteCheck::check_technology(const Field& field, FontTechnology technology, Findings& findings) {
    const auto index = static_cast<std::size_t>(technology);
    const bool is_font = field.id == FieldId::FNC || field.id == FieldId::BOC;
    if (takes(technology) || (!is_font && reported_technologies_[index])) return;
    reported_technologies_.set(index);
    findings.add(rules::site_font,
                 {field.offset, title_of(field.id), "the site does not take fonts of this technology",
                  expected_of(*profile_.fonts), std::string(font_terms.at(index).word)});
}

void SiteCheck::check_font_resolution(const Field& field, int units, Findings& findings) {
    if (units == 0 || !takes(FontTechnology::raster) || has_resolution(units / 10.0)) return;
    if (std::exchange(has_reported_font_resolution_, true) && field.id != FieldId::FNC) return;
    findings.add(rules::site_font_resolution,
                 {field.offset, title_of(field.id), "the raster font is not of the site's resolution",
                  expected_of(*profile_.resolutions), fmt::format("{:g} pels an inch", units / 10.0)});
}

void SiteCheck::check_image_resolution(const Field& descriptor, double x, double y,
                                       Findings& findings) const {
    if (x == 0 || y == 0 || (has_resolution(x) && has_resolution(y))) return;
    findings.add(
        rules::site_image_resolution,
        {descriptor.offset, title_of(descriptor.id),
         fmt::format("an image of {:.0f} x {:.0f} pels an inch is not of the site's resolution", x, y),
         expected_of(*profile_.resolutions), fmt::format("{:.0f} x {:.0f}", x, y)});
}

void SiteCheck::check_bar_code(const Field& descriptor, Findings& findings) const {
    if (!profile_.bar_codes || !bar_code::type.present_in(descriptor.data)) return;
    const int type = bar_code::type.in(descriptor.data);
    if (profile_.bar_codes->members[type]) return;
    const auto* term =
        std::ranges::find_if(bar_code_terms, [&](const Term& each) { return each.codes.contains(type); });
    findings.add(
        rules::site_bar_code,
        {descriptor.data_offset + bar_code::type.offset, title_of(descriptor.id),
         "the site does not take bar codes of this type", expected_of(*profile_.bar_codes),
         term != bar_code_terms.end() ? std::string(term->word) : fmt::format("type X'{:02X}'", type)});
}

bool SiteCheck::takes(FontTechnology technology) const {
    return !profile_.fonts || profile_.fonts->members[static_cast<std::size_t>(technology)];
}

bool SiteCheck::has_resolution(double pels_per_inch) const {
    return !profile_.resolutions || std::ranges::any_of(profile_.resolutions->members, [&](int own) {
        return std::abs(own - pels_per_inch) < 0.5;
    });
}

}  // namespace platen::engine::conformance
