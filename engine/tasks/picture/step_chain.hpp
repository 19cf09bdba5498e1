// A chain of steps such as "chop=30,40,100,120" and "scale=1000x1000", parsed once and applied to each page.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/tasks/picture/step_table.hpp"

namespace platen::engine {

class StepChain {
public:
    /// Reads the files that steps name, with `input`. A bad step throws Error (usage), which names it and
    /// shows its form.
    StepChain(std::span<const std::string> steps, const PictureInputOptions& input, Tell tell);
    StepChain(const StepChain&) = delete;
    StepChain& operator=(const StepChain&) = delete;

    /// Before the first step, the picture is laid on white, and made a Bitmap if it is only black and white.
    void apply(codecs::Picture& picture) const;
    [[nodiscard]] const std::vector<std::string>& files_read() const { return setting_.files; }

private:
    struct Step {
        std::string text;
        const StepKind* kind;
        StepAction action;
    };

    StepSetting setting_;
    std::vector<Step> steps_;
};

/// Each step's form and what it does, a line each.
[[nodiscard]] std::string describe_steps();

}  // namespace platen::engine
