// Taking uneven light out of a scan or a photograph of a page.
#pragma once

#include "codecs/image/pixmap.hpp"

namespace platen::render {

/// Divides a grey picture by the brightness of its paper, so that the paper has one level all over. Light is
/// told from ink by changing gradually, so solid areas of any size stay. An evenly lit picture is not
/// changed.
void even_light(codecs::Pixmap& grey);

}  // namespace platen::render
