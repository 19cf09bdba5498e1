// Each step of `platen image`: its form, its help, and how its values become an action.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/tasks/picture/picture_input.hpp"
#include "engine/tasks/picture/step_values.hpp"

namespace platen::engine {

/// What the steps of one chain share while they are parsed.
struct StepSetting {
    PictureInputOptions input;  ///< for the files that steps read, and the limits
    Tell tell;
    std::vector<std::string> files;  ///< that steps have read
    std::shared_ptr<const FontCatalog> fonts;
    Typeface typeface;
    int font_size = 24;
};

/// Takes a picture without alpha. It may refer to the StepSetting.
using StepAction = std::function<void(codecs::Picture&)>;

struct StepKind {
    std::string_view form;  ///< begins with the step's name
    std::string_view help;
    StepAction (*parse)(StepValues&, StepSetting&);

    [[nodiscard]] constexpr std::string_view name() const { return form.substr(0, form.find_first_of("=[")); }
};

[[nodiscard]] std::span<const StepKind> step_kinds();

/// Thresholds the picture if it has tones, for a step that works only in black and white.
codecs::Bitmap& make_bilevel(codecs::Picture& picture, const StepSetting& setting);

}  // namespace platen::engine
