#include "printers/press/press.hpp"

#include <algorithm>
#include <mutex>

#include "codecs/base/error.hpp"
#include "codecs/base/narrow.hpp"
#include "printers/marking/print.hpp"
#include "printers/model/corrections.hpp"
#include "printers/model/recipe.hpp"
#include "printers/table/thinning.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;

/// The pels of a page that the engine can mark: from x0,y0 up to but not including x1,y1.
struct PrintableArea {
    PrintableArea(const Profile& profile, const Bitmap& page) {
        const auto pels = [&](double inches, int most) {
            return std::clamp(codecs::round_to_int(inches * profile.pels_per_inch), 0, most);
        };
        x0 = pels(profile.margins.left, page.width());
        y0 = pels(profile.margins.top, page.height());
        x1 = page.width() - pels(profile.margins.right, page.width() - x0);
        y1 = page.height() - pels(profile.margins.bottom, page.height() - y0);
    }

    [[nodiscard]] bool has_row(int y) const { return y >= y0 && y < y1; }

    int x0, y0, x1, y1;
};

bool any_black(std::span<const Bitmap::Word> row, int x0, int x1) {
    for (int x = x0; x < x1; x = (x | 63) + 1) {
        const int count = std::min(x1 - x, 64 - (x & 63));
        if ((row[x / 64] >> (x & 63)) << (64 - count) != 0) return true;
    }
    return false;
}

void tint_as_margin(std::span<std::uint8_t> greys) {
    constexpr int marked = 192;
    constexpr int blank = 240;
    for (std::uint8_t& grey : greys) grey = static_cast<std::uint8_t>(marked + grey * (blank - marked) / 255);
}

}  // namespace

/// The spot and what is derived from it. It lends each page being compensated the memory of an earlier one.
struct Press::Model {
    Model(const Profile& profile, Compensation compensation) : spot(profile) {
        if (compensation == Compensation::model) recipe = derive_recipe(spot);
    }

    void follow(Bitmap& page, const Bitmap* protected_pels) const {
        RecipeScratch scratch;
        if (const std::lock_guard lock(mutex); !spare.empty()) {
            scratch = std::move(spare.back());
            spare.pop_back();
        }
        follow_recipe(recipe, page, protected_pels, scratch);
        const std::lock_guard lock(mutex);
        spare.push_back(std::move(scratch));
    }

    Spot spot;
    Recipe recipe;
    mutable std::mutex mutex;
    mutable std::vector<RecipeScratch> spare;
};

Press::Press(Profile profile, std::optional<Compensation> compensation)
    : profile_(std::move(profile)),
      compensation_(compensation.value_or(profile_.compensation)),
      device_setup_{.pels_per_inch = static_cast<double>(profile_.pels_per_inch)},
      model_(std::make_shared<Model>(profile_, compensation_)) {
    if (compensation_ != Compensation::model) return;
    device_setup_.tone_curve = derive_tone_curve(model_->spot, profile_.pels_per_inch);
    device_setup_.bar_adjustment = derive_bar_adjustment(model_->spot);
    device_setup_.track_protected_pels = !model_->recipe.does_nothing();
}

void Press::compensate(Bitmap& page, const Bitmap* protected_pels) const {
    if (protected_pels != nullptr &&
        (protected_pels->width() != page.width() || protected_pels->height() != page.height())) {
        throw codecs::Error(codecs::ErrorKind::usage, "the page and its protected pels differ in size");
    }
    if (compensation_ == Compensation::model) model_->follow(page, protected_pels);
    if (compensation_ == Compensation::table) (profile_.writing == Writing::black ? thin : thicken)(page);
}

bool Press::marks_margins(const Bitmap& page) const {
    if (profile_.margins == Margins{}) return false;
    const PrintableArea area(profile_, page);
    for (int y = 0; y < page.height(); ++y) {
        const auto row = page.row(y);
        if (any_black(row, 0, area.has_row(y) ? area.x0 : area.x1) || any_black(row, area.x1, page.width())) {
            return true;
        }
    }
    return false;
}

void Press::proof(const Bitmap& page, codecs::Pixmap& print) const {
    print_in_grey(model_->spot, page, print);
    const PrintableArea area(profile_, page);
    for (int y = 0; y < page.height(); ++y) {
        tint_as_margin(print.row(y).first(area.has_row(y) ? area.x0 : area.x1));
        tint_as_margin(print.row(y).subspan(area.x1));
    }
}

codecs::Pixmap Press::proof_of_artwork(const Bitmap& raster) const {
    codecs::Pixmap print;
    print_in_grey(model_->spot, raster, print);
    return print;
}

double Press::print_error(const Bitmap& artwork, const Bitmap& raster) const {
    return printers::print_error(model_->spot, artwork, raster);
}

}  // namespace platen::printers
