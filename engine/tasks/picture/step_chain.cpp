#include "engine/tasks/picture/step_chain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "render/scan/threshold.hpp"

namespace platen::engine {
namespace {

template <typename Work>
void blaming_step(const std::string& text, const StepKind& kind, const Work& work) {
    try {
        work();
    } catch (const codecs::Error& error) {
        const bool misused = error.kind() == codecs::ErrorKind::usage;
        throw codecs::Error(error.kind(),
                            fmt::format("step '{}': {}{}{}", text, error.describe(),
                                        misused ? "; its form is " : "", misused ? kind.form : ""));
    }
}

}  // namespace

StepChain::StepChain(std::span<const std::string> steps, const PictureInputOptions& input, Tell tell)
    : setting_{input, std::move(tell)} {
    for (const std::string& text : steps) {
        const std::size_t equals = text.find('=');
        const auto kind = std::ranges::find(step_kinds(), text.substr(0, equals), &StepKind::name);
        if (kind == step_kinds().end()) {
            throw codecs::Error(
                codecs::ErrorKind::usage,
                fmt::format("there is no step '{}'. The steps are:\n{}", text, describe_steps()));
        }
        blaming_step(text, *kind, [&] {
            StepValues values(equals == std::string::npos
                                  ? std::nullopt
                                  : std::optional(std::string_view(text).substr(equals + 1)));
            steps_.push_back({text, &*kind, kind->parse(values, setting_)});
            values.finish();
        });
    }
}

void StepChain::apply(codecs::Picture& picture) const {
    if (steps_.empty()) return;
    picture = on_white(std::move(picture));
    if (auto art = picture.pixmap() != nullptr ? render::as_line_art(*picture.pixmap()) : std::nullopt) {
        picture.pels = std::move(*art);
    }
    for (const Step& step : steps_) blaming_step(step.text, *step.kind, [&] { step.action(picture); });
}

std::string describe_steps() {
    std::string text;
    for (const StepKind& kind : step_kinds())
        text += fmt::format("{}  {:<28}  {}", text.empty() ? "" : "\n", kind.form, kind.help);
    return text;
}

}  // namespace platen::engine
