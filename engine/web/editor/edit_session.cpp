#include "engine/web/editor/edit_session.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "codecs/base/error.hpp"
#include "codecs/base/narrow.hpp"
#include "engine/mail/logo/edits.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t most_history_bytes = std::size_t{64} << 20;

// As in the legend of editor.css.
constexpr codecs::Rgb sent_color{20, 30, 70};
constexpr codecs::Rgb thinned_color{255, 140, 0};
constexpr codecs::Rgb thickened_color{0, 170, 220};

struct ChangedMeanwhile : std::exception {};

}  // namespace

EditSession::EditSession(LogoLibrary library, const std::string& name,
                         std::vector<printers::Profile> printers)
    : library_(std::move(library)),
      added_printers_(std::move(printers)),
      history_{library_.master(name)},
      saved_(digest_of(logo())) {
    LogoRecord record = library_.record(name);
    name_ = record.name;
    for (const printers::Profile& printer : added_printers_) record.add_printer(printer);
    for (const printers::Profile& printer : record.printers) presses_.emplace_back(printer);
}

void EditSession::apply(std::span<const std::string> steps) {
    Logo next = logo();
    edit_logo(next, steps, [this] { return library_.original(name_); });
    if (digest_of(next) == digest_of(logo())) return;
    history_.resize(current_ + 1);
    history_.push_back(std::move(next));
    std::size_t bytes = 0;
    for (const Logo& earlier : history_) bytes += earlier.pels.memory_bytes();
    for (; bytes > most_history_bytes && history_.size() > 2; history_.pop_front()) {
        bytes -= history_.front().pels.memory_bytes();
    }
    current_ = history_.size() - 1;
}

void EditSession::undo() {
    if (current_ > 0) --current_;
}

void EditSession::redo() {
    if (current_ + 1 < history_.size()) ++current_;
}

bool EditSession::save(IfChanged if_changed) {
    const auto replace = [&](Logo& master) {
        if (if_changed == IfChanged::refuse && digest_of(master) != saved_) throw ChangedMeanwhile();
        master = logo();
    };
    try {
        library_.edit(name_, replace, added_printers_);
    } catch (const ChangedMeanwhile&) {
        return false;
    }
    saved_ = digest_of(logo());
    return true;
}

std::string EditSession::state() const {
    nlohmann::json printers = nlohmann::json::array();
    for (const printers::Press& each : presses_) {
        const printers::Profile& profile = each.profile();
        printers.push_back({{"name", profile.name},
                            {"title", profile.title.empty() ? profile.name : profile.title},
                            {"thins", profile.writing == printers::Writing::black}});
    }
    const int resolution = logo().pels_per_inch;
    return nlohmann::json{{"name", name_},
                          {"width", logo().pels.width()},
                          {"height", logo().pels.height()},
                          {"pels_per_inch", resolution},
                          {"area_width", codecs::round_to_int(logo_area_width_inches * resolution)},
                          {"area_height", codecs::round_to_int(logo_area_height_inches * resolution)},
                          {"fits", logo().fits_area()},
                          {"protected", library_.has(name_) && library_.record(name_).is_protected},
                          {"unsaved", digest_of(logo()) != saved_},
                          {"can_undo", current_ > 0},
                          {"can_redo", current_ + 1 < history_.size()},
                          {"printers", std::move(printers)}}
        .dump();
}

const printers::Press& EditSession::press(std::string_view printer) const {
    for (const printers::Press& each : presses_) {
        if (each.profile().name == printer) return each;
    }
    throw codecs::Error(codecs::ErrorKind::usage,
                        "the logo has no version for '" + std::string(printer) + "'");
}

codecs::Pixmap EditSession::changes(std::string_view printer) const {
    const printers::Press& chosen = press(printer);
    const codecs::Bitmap meant = at_resolution(logo(), chosen.profile().pels_per_inch).pels;
    const codecs::Bitmap sent = version_for(logo(), chosen).pels;
    codecs::Pixmap picture(meant.width(), meant.height(), codecs::ColorModel::rgb);
    for (int y = 0; y < meant.height(); ++y) {
        auto sample = picture.row(y).begin();
        for (int x = 0; x < meant.width(); ++x) {
            const codecs::Rgb color = meant.get(x, y)
                                          ? (sent.get(x, y) ? sent_color : thinned_color)
                                          : (sent.get(x, y) ? thickened_color : codecs::white_rgb);
            for (const std::uint8_t component : {color.red, color.green, color.blue}) *sample++ = component;
        }
    }
    return picture;
}

codecs::Pixmap EditSession::proof(std::string_view printer) const {
    const printers::Press& chosen = press(printer);
    return chosen.proof_of_artwork(version_for(logo(), chosen).pels);
}

}  // namespace platen::engine
