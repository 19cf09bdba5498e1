// Lays out a Character String (GOCA, chapter 4).
#pragma once

#include "engine/fonts/mapping/coded_font.hpp"
#include "engine/objects/graphics/descriptor.hpp"

namespace platen::engine::goca {

/// Adds the characters from `start`, a point of the graphics presentation space.
void draw_string(std::span<const Character> characters, const FontMetrics& metrics, render::Point start,
                 const Attributes& attributes, const Window& window, render::DisplayList& list);

}  // namespace platen::engine::goca
