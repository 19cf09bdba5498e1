// The outline half of a character set: the font program in its patterns, and the map from ids to its glyphs.
#pragma once

#include "engine/fonts/foca/character_set.hpp"

namespace platen::engine {

/// Fills in the font, the glyph numbers and the blank glyph of `set`; throws Error (damaged).
void read_outlines(Object object, bool cid_keyed, CharacterSet& set);

}  // namespace platen::engine
