// The steps that write text.
#pragma once

#include "engine/tasks/picture/step_table.hpp"

namespace platen::engine {

[[nodiscard]] StepAction text_step(StepValues& values, StepSetting& setting);
/// Changes the setting for the steps that are parsed after it.
[[nodiscard]] StepAction font_step(StepValues& values, StepSetting& setting);

}  // namespace platen::engine
