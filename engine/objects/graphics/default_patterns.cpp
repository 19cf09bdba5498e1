#include "engine/objects/graphics/default_patterns.hpp"

#include <array>

namespace platen::engine::goca {
namespace {

// Pitches and densities follow the figure, which is drawn at 240 pels an inch.
constexpr double pattern_pel = render::points_per_inch / 240;
constexpr int tile_side = 32;

/// Round dots on a grid; `staggered` adds another dot in the middle of each mesh.
bool on_dot(int x, int y, int pitch_x, int pitch_y, int diameter, bool staggered) {
    if (staggered && on_dot(x + pitch_x / 2, y + pitch_y / 2, pitch_x, pitch_y, diameter, false)) return true;
    const int across = 2 * (x % pitch_x) + 1 - diameter;
    const int down = 2 * (y % pitch_y) + 1 - diameter;
    return across * across + down * down <= diameter * diameter;
}

bool is_black(int symbol, int x, int y) {
    const int mirrored = tile_side - 1 - x;
    switch (symbol) {
        case 1: return on_dot(x, y, 2, 2, 1, true);
        case 2: return on_dot(x, y, 2, 2, 1, false);
        case 3: return on_dot(x, y, 4, 4, 2, false);
        case 4: return on_dot(x, y, 8, 8, 2, true);
        case 5: return on_dot(x, y, 8, 16, 4, true);
        case 6: return on_dot(x, y, 16, 16, 5, true);
        case 7: return on_dot(x, y, 32, 32, 9, true);
        case 8: return on_dot(x, y, 32, 32, 9, false);
        case 9: return x % 8 < 3;
        case 10: return y % 16 < 8;
        case 11: return (x + y) % 32 < 8;
        case 12: return (x + 2 * y) % 32 < 8;
        case 13: return (mirrored + y) % 32 < 8;
        default: return (mirrored + 2 * y) % 32 < 8;
    }
}

}  // namespace

std::shared_ptr<const render::Pattern> default_pattern(std::uint8_t symbol) {
    static const auto patterns = [] {
        std::array<std::shared_ptr<const render::Pattern>, last_shading_pattern> all;
        for (int index = 0; index < last_shading_pattern; ++index) {
            codecs::Bitmap tile(tile_side, tile_side);
            for (int y = 0; y < tile_side; ++y) {
                for (int x = 0; x < tile_side; ++x) tile.set(x, y, is_black(index + 1, x, y));
            }
            all[index] = std::make_shared<render::Pattern>(render::Pattern{std::move(tile), pattern_pel});
        }
        return all;
    }();
    return patterns.at(symbol - 1);
}

}  // namespace platen::engine::goca
