// Edits to a logo, from the command line and from the editor alike.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "engine/mail/logo/logo.hpp"

namespace platen::engine {

/// Applies the steps of `platen image`, and these: "invert=X0,Y0,X1,Y1" for a box, "ink=INK" or "ink=none",
/// and "original", which takes its pels from `original`. A bad step throws Error (usage).
void edit_logo(Logo& logo, std::span<const std::string> steps, const std::function<Logo()>& original,
               const std::function<void(const std::string&)>& warn = {});

}  // namespace platen::engine
