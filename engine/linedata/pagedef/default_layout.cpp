#include "engine/linedata/pagedef/default_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/fonts/mapping/font_names.hpp"
#include "engine/linedata/pagedef/line_grid.hpp"

namespace platen::engine::linedata {
namespace {

// Lengths are in the grid's units.
constexpr int letter_short_side = 2040;
constexpr int letter_long_side = 2640;
constexpr int listing_margin = 60;
constexpr int longest_side = 0x7FFF;

/// That of fanfold paper, 11 inches at 6 lines an inch.
constexpr std::size_t usual_lines = 66;
/// A longer run of lines is no page, but text that leaves it to the printer to end pages.
constexpr std::size_t most_listing_lines = 255;
constexpr std::size_t most_portrait_columns = 120;

struct ListingFont {
    std::string name;
    double increment = 0;
    double size = 0;

    /// Lines may be a little closer than the font's size before their letters touch.
    [[nodiscard]] int least_step() const { return static_cast<int>(std::lround(0.9 * size)); }
    [[nodiscard]] std::size_t columns_in(int width) const {
        constexpr double rounding = 1e-6;
        return static_cast<std::size_t>((width - 2 * listing_margin) / increment + rounding);
    }
};

// A font whose name says nothing is taken to have 10 characters an inch.
ListingFont listing_font(const std::string& name) {
    constexpr double units_per_point = LineGrid::units_per_inch / render::points_per_inch;
    constexpr double usual_size = 12;
    auto guess = guess_from_resource_name("X0" + name);
    if (!guess) guess = guess_from_resource_name(name);
    const double size = guess && guess->size > 0 ? guess->size : usual_size;
    const bool has_pitch = guess && guess->increment > 0 && guess->typeface.family == Family::mono;
    return {name, (has_pitch ? guess->increment : size * fixed_pitch_advance) * units_per_point,
            size * units_per_point};
}

// The widest and the tallest of them, under the name of the first.
ListingFont users_font(const std::vector<std::string>& names) {
    ListingFont all = listing_font(names.front());
    for (const std::string& name : names) {
        const ListingFont one = listing_font(name);
        all.increment = std::max(all.increment, one.increment);
        all.size = std::max(all.size, one.size);
    }
    return all;
}

DefaultLayout layout_on(int width, int height, std::size_t lines, const ListingFont& font) {
    constexpr int channels = 12;
    constexpr double ascent = 0.8;
    const int count = static_cast<int>(lines);
    // Small print is not spread over all of the page.
    const int step = std::min((height - 2 * listing_margin) / count, static_cast<int>(1.25 * font.size));
    const LineGrid grid{.name = "LISTING",
                        .across = width,
                        .down = height,
                        .lines = count,
                        .step = step,
                        .first_baseline = listing_margin + static_cast<int>(ascent * step),
                        .indent = listing_margin,
                        .font = font.name,
                        .channels = channels};
    const bool is_letter =
        std::min(width, height) == letter_short_side && std::max(width, height) == letter_long_side;
    const auto inches = [](int length) { return static_cast<double>(length) / LineGrid::units_per_inch; };
    const std::string paper = is_letter
                                  ? std::string(width > height ? "landscape" : "portrait") + " letter"
                                  : fmt::format("{:.1f} x {:.1f} inches", inches(width), inches(height));
    const std::size_t columns = font.columns_in(width);
    return {definition_of(grid, ""), columns, lines,
            fmt::format("{}, {} lines of {} columns in {}", paper, lines, columns, font.name)};
}

// The largest font that fits on letter paper. Where that would be too small to read, the page grows.
DefaultLayout layout_for(std::size_t columns, std::size_t lines, const LineOptions& options) {
    std::vector<ListingFont> fonts;
    if (options.fonts.empty()) {
        for (const char* name : {"GT10", "GT12", "GT15", "GT18", "GT20"}) fonts.push_back(listing_font(name));
    } else {
        fonts.push_back(users_font(options.fonts));
    }
    const auto height_for = [&](const ListingFont& font) {
        return 2 * listing_margin + static_cast<int>(lines) * font.least_step();
    };
    const bool is_wide = columns > most_portrait_columns;
    for (const ListingFont& font : fonts) {
        for (const bool landscape : {is_wide, !is_wide}) {
            const int width = landscape ? letter_long_side : letter_short_side;
            const int height = landscape ? letter_short_side : letter_long_side;
            if (font.columns_in(width) >= columns && height_for(font) <= height)
                return layout_on(width, height, lines, font);
        }
    }

    ListingFont font = options.fonts.empty() ? listing_font("GT15") : fonts.front();
    if (options.fonts.empty() && font.columns_in(longest_side) < columns) font = listing_font("GT24");
    const auto side = [](double needed, int least) {
        return static_cast<int>(std::clamp<double>(std::ceil(needed), least, longest_side));
    };
    const int width = side(2 * listing_margin + static_cast<double>(columns) * font.increment,
                           is_wide ? letter_long_side : letter_short_side);
    return layout_on(width, side(height_for(font), is_wide ? letter_short_side : letter_long_side), lines,
                     font);
}

}  // namespace

DefaultLayout default_layout(const RecordForm& form, const LineOptions& options) {
    const bool has_pages = form.longest_page <= most_listing_lines;
    return layout_for(form.widest_record, std::max(usual_lines, has_pages ? form.longest_page : 0), options);
}

DefaultLayout wider_layout(const DefaultLayout& layout, std::size_t columns, const LineOptions& options) {
    return layout_for(std::max(columns, layout.columns), layout.lines, options);
}

}  // namespace platen::engine::linedata
