#include "render/list/display_list.hpp"

#include <unordered_set>

namespace platen::render {
namespace {

std::size_t weigh_list(const DisplayList& list, std::unordered_set<const void*>& seen) {
    std::size_t bytes = list.items.capacity() * sizeof(Item) + list.glyphs.capacity() * sizeof(Glyph);
    for (const Item& item : list.items) {
        if (const auto* fill = std::get_if<FilledPath>(&item)) {
            bytes += fill->path.points.size() * sizeof(Point);
        } else if (const auto* stroke = std::get_if<StrokedPath>(&item)) {
            bytes += stroke->path.points.size() * sizeof(Point);
        } else if (const auto* placed = std::get_if<PlacedImage>(&item)) {
            if (seen.insert(placed->image.get()).second) bytes += placed->image->memory_bytes();
        } else if (const auto* group = std::get_if<Group>(&item)) {
            if (seen.insert(group->list.get()).second) bytes += weigh_list(*group->list, seen);
        }
    }
    return bytes;
}

}  // namespace

std::size_t DisplayList::memory_bytes() const {
    std::unordered_set<const void*> seen;
    return weigh_list(*this, seen);
}

}  // namespace platen::render
