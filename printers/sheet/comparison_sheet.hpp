// A picture that shows what each compensation does to a piece of artwork on one printer.
#pragma once

#include <memory>

#include "codecs/image/bitmap.hpp"
#include "codecs/image/pixmap.hpp"
#include "printers/profile/profile.hpp"
#include "render/font/font.hpp"

namespace platen::printers {

struct ComparisonSheet {
    /// Grey: the artwork, and its modelled print with none, table and model, each under its label.
    codecs::Pixmap picture;
    double none_error = 0;  ///< print errors, as in the labels
    double table_error = 0;
    double model_error = 0;
};

/// `artwork` is at the profile's resolution, and `label_font` is an outline font. Each pel is shown `zoom`
/// pixels wide, from 1 to 5; 0 chooses by the artwork's size.
[[nodiscard]] ComparisonSheet make_comparison_sheet(const codecs::Bitmap& artwork, const Profile& profile,
                                                    const std::shared_ptr<const render::Font>& label_font,
                                                    int zoom = 0);

}  // namespace platen::printers
