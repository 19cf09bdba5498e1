// What each carriage control does: the Line Data Reference's tables 5 and 6.
#pragma once

#include <array>

#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

/// One that is not known prints with single spacing.
struct Control {
    bool is_known = false;
    bool prints = true;
    Movement before;
    Movement after;
};

using ControlTable = std::array<Control, 256>;

[[nodiscard]] const ControlTable& ansi_controls(bool in_ebcdic);
[[nodiscard]] const ControlTable& machine_controls();

}  // namespace platen::engine::linedata
