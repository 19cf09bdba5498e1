// A modelled printer with a way of compensating for its spot. A Press is immutable, so threads may share it.
//
//     const Press press(load_profile("delphax"));
//     render::BilevelDevice device(press.device_setup(), cache);
//     device.draw(drawing, page);
//     press.compensate(page, device.protected_pels());
#pragma once

#include <memory>
#include <optional>

#include "codecs/image/bitmap.hpp"
#include "codecs/image/pixmap.hpp"
#include "printers/profile/profile.hpp"
#include "render/raster/bilevel_device.hpp"

namespace platen::printers {

class Press {
public:
    /// Without `compensation`, the profile's default. Deriving `model` takes some milliseconds, so keep the
    /// Press. Throws Error (usage) for a spot that the model does not take.
    explicit Press(Profile profile, std::optional<Compensation> compensation = {});

    [[nodiscard]] const Profile& profile() const { return profile_; }
    [[nodiscard]] Compensation compensation() const { return compensation_; }

    /// The printer's resolution and, for `model`, its corrections for halftones and bar codes.
    [[nodiscard]] const render::BilevelSetup& device_setup() const { return device_setup_; }

    /// Turns a drawn page into the one to send, in place. `model` leaves alone the pels that are set
    /// in `protected_pels`, which is null or of the page's size; `table` treats the whole page alike.
    void compensate(codecs::Bitmap& page, const codecs::Bitmap* protected_pels = nullptr) const;

    /// Whether any black pel lies in the unprintable margins.
    [[nodiscard]] bool marks_margins(const codecs::Bitmap& page) const;

    /// Makes `print` a grey picture of the page as the engine would mark it, pel for pel, reusing its memory.
    /// The unprintable margins are tinted, and marks in them are pale.
    void proof(const codecs::Bitmap& page, codecs::Pixmap& print) const;
    /// Likewise for a picture that is not a whole sheet, and so has no margins.
    [[nodiscard]] codecs::Pixmap proof_of_artwork(const codecs::Bitmap& raster) const;

    /// The area printed wrongly when `raster` is sent, over the black area of `artwork`, which has its size.
    [[nodiscard]] double print_error(const codecs::Bitmap& artwork, const codecs::Bitmap& raster) const;

private:
    struct Model;

    Profile profile_;
    Compensation compensation_;
    render::BilevelSetup device_setup_;
    std::shared_ptr<const Model> model_;
};

}  // namespace platen::printers
