#include "render/raster/bilevel_image.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "render/ops/rotate.hpp"

namespace platen::render::raster {
namespace {

using codecs::Bitmap;

/// The white of a scan or a JPEG has up to this much ink, of 255, and would come out speckled.
constexpr int faintest_tone = 8;

/// One axis of a stencil's fit: pels `from` up to `to` of an image scaled to `size`.
struct StencilAxis {
    std::int64_t size;
    int from;
    int to;
    bool mirrored;
};

/// Each new row is the old one under its centre. An old row that is passed over still gives the pels that are
/// black in it and in neither of the chosen rows around it: a line too thin to be hit.
Bitmap scale_stencil_rows(const Bitmap& source, const StencilAxis& axis) {
    const std::int64_t rows = source.height();
    const std::vector<Bitmap::Word> blank(source.words_per_row());
    const auto old_row = [&](std::int64_t y) {
        return source.row(static_cast<int>(axis.mirrored ? rows - 1 - y : y));
    };
    const auto centre_of = [&](std::int64_t y) { return (2 * y + 1) * rows / (2 * axis.size); };
    const auto chosen = [&](std::int64_t y) {
        return y >= 0 && y < axis.size ? old_row(centre_of(y)) : std::span(blank);
    };
    // The first old row whose centre lies in new row y.
    const auto start_of = [&](std::int64_t y) { return (2 * y * rows + axis.size - 1) / (2 * axis.size); };

    Bitmap scaled(source.width(), axis.to - axis.from);
    for (int y = axis.from; y < axis.to; ++y) {
        const std::span<Bitmap::Word> out = scaled.row(y - axis.from);
        std::ranges::copy(chosen(y), out.begin());
        if (axis.size >= rows) continue;
        for (std::int64_t old = start_of(y); old < start_of(y + 1); ++old) {
            if (old == centre_of(y)) continue;
            const auto passed = old_row(old);
            const auto beyond = chosen(old < centre_of(y) ? y - 1 : y + 1);
            for (std::size_t at = 0; at < out.size(); ++at) out[at] |= passed[at] & ~beyond[at];
        }
    }
    return scaled;
}

/// Columns are scaled as rows, a word at a time, between two quarter turns.
Bitmap scale_stencil_columns(const Bitmap& source, const StencilAxis& axis) {
    if (axis.size == source.width() && axis.from == 0 && axis.to == axis.size && !axis.mirrored)
        return source;
    return rotate(scale_stencil_rows(rotate(source, 90), axis), 270);
}

Bitmap scale_stencil(const Bitmap& upright, const ImageFit& fit) {
    const Bitmap turned = fit.transposed ? rotate(upright, 90) : Bitmap();
    const Bitmap& source = fit.transposed ? turned : upright;
    const Box part = fit.window.moved(-fit.box.x0, -fit.box.y0);
    // A quarter turn is a transposition with x mirrored.
    const StencilAxis across{fit.box.width(), part.x0, part.x1, fit.mirror_x != fit.transposed};
    const StencilAxis down{fit.box.height(), part.y0, part.y1, fit.mirror_y};
    // The order with the smaller picture between the steps, which is then no bigger than both ends.
    if (std::int64_t{source.width()} * part.height() <= std::int64_t{part.width()} * source.height()) {
        return scale_stencil_columns(scale_stencil_rows(source, down), across);
    }
    return scale_stencil_rows(scale_stencil_columns(source, across), down);
}

/// The pels of a word that have a black one beside them in the row.
Bitmap::Word beside_black(const Bitmap::Word* word) {
    return *word << 1 | word[-1] >> 63 | *word >> 1 | word[1] << 63;
}

/// Whether a bitmap stands for greys, by having far more dots or edges than print and line art have, or so
/// many lone pels that keeping each would darken `box`.
bool is_dithered(const Bitmap& bitmap, Box box) {
    constexpr int least_side = 16;
    if (std::min(bitmap.width(), bitmap.height()) < least_side) return false;
    std::int64_t left_edges = 0;
    std::int64_t top_edges = 0;
    std::int64_t dots = 0;    // black pels with no black neighbour before them
    std::int64_t specks = 0;  // black pels with none at all
    for (int y = 1; y + 1 < bitmap.height(); ++y) {
        const Bitmap::Word* row = bitmap.row(y).data();
        const Bitmap::Word* above = bitmap.row(y - 1).data();
        for (std::size_t at = 0; at < bitmap.words_per_row(); ++at, ++row, ++above) {
            if (*row == 0) continue;
            const Bitmap::Word left_edge = *row & ~(*row << 1 | row[-1] >> 63);
            left_edges += std::popcount(left_edge);
            top_edges += std::popcount(*row & ~*above);
            const Bitmap::Word* below = row + bitmap.stride();
            const Bitmap::Word dot = left_edge & ~(*above | beside_black(above));
            dots += std::popcount(dot);
            specks += std::popcount(dot & ~(beside_black(row) | *below | beside_black(below)));
        }
    }
    const std::int64_t area = std::int64_t{bitmap.width()} * bitmap.height();
    return dots * 80 > area || std::min(left_edges, top_edges) * 7 > area ||
           specks * 100 > std::int64_t{box.width()} * box.height();
}

/// Floyd-Steinberg error diffusion, which unlike a screen does not beat with the dots already there.
Bitmap diffuse_stencil(const codecs::Picture& picture, const ImageFit& fit) {
    Bitmap black(fit.window.width(), fit.window.height());
    std::vector<int> errors(static_cast<std::size_t>(black.width()) + 2);  // in sixteenths, from x = -1
    resample(picture, fit, {0, true}, [&](int y, codecs::ByteView coverage) {
        int ahead = 0;
        int below_ahead = 0;
        for (int x = 0; x < black.width(); ++x) {
            const int tone = coverage[x] <= faintest_tone         ? 0
                             : coverage[x] >= 255 - faintest_tone ? 255
                                                                  : coverage[x];
            const int wanted = tone + (errors[x + 1] + ahead) / 16;
            const bool ink = tone == 255 || (tone != 0 && wanted >= 128);
            const int error = wanted - (ink ? 255 : 0);
            if (ink) black.set(x, y);
            errors[x] += 3 * error;
            errors[x + 1] = 5 * error + below_ahead;
            below_ahead = error;
            ahead = 7 * error;
        }
        errors[0] = 0;
    });
    return black;
}

Bitmap threshold_stencil(const codecs::Picture& picture, const ImageFit& fit) {
    constexpr int least_coverage = 96;  // under a half, for the sake of thin lines
    Bitmap black(fit.window.width(), fit.window.height());
    resample(picture, fit, {0, true}, [&](int y, codecs::ByteView coverage) {
        for (int x = 0; x < black.width(); ++x) black.set(x, y, coverage[x] >= least_coverage);
    });
    return black;
}

/// Sets the pels that are neither black nor white, eight at a time.
void mark_greys(codecs::ByteView greys, std::span<Bitmap::Word> out) {
    constexpr Bitmap::Word low_bits = 0x7F7F7F7F7F7F7F7F;
    for (std::size_t x = 0; x < greys.size(); x += 8) {
        Bitmap::Word eight = 0;
        if (greys.size() - x >= 8) {
            std::memcpy(&eight, &greys[x], 8);
        } else {
            std::memcpy(&eight, &greys[x], greys.size() - x);
        }
        // Only 0 and 255 have no two neighbouring bits that differ. The product gathers each byte's top bit.
        const Bitmap::Word grey = (((eight ^ eight >> 1) & low_bits) + low_bits) & ~low_bits;
        out[x / 64] |= grey * 0x0002040810204081 >> 56 << (x & 63);
    }
}

}  // namespace

BilevelImage BilevelImage::stencil(const codecs::Picture& picture, const ImageFit& fit) {
    if (fit.slanted || picture.alpha) return {threshold_stencil(picture, fit), {}};
    const Bitmap& source = *picture.bitmap();
    const bool shrinks = fit.box.width() < (fit.transposed ? source.height() : source.width()) ||
                         fit.box.height() < (fit.transposed ? source.width() : source.height());
    return {
        shrinks && is_dithered(source, fit.box) ? diffuse_stencil(picture, fit) : scale_stencil(source, fit),
        {}};
}

BilevelImage BilevelImage::screened(const codecs::Picture& picture, const ImageFit& fit, const Screen& screen,
                                    bool mark_toned) {
    const SampleFormat format = SampleFormat::of(picture, fit, true);
    const Box& window = fit.window;
    BilevelImage image{Bitmap(window.width(), window.height()), {}};
    if (format.alpha) image.opaque.reset(window.width(), window.height());
    if (mark_toned) image.toned.reset(window.width(), window.height());
    codecs::Bytes greys(window.width());
    resample(picture, fit, format, [&](int y, codecs::ByteView row) {
        if (!format.alpha) std::ranges::copy(row, greys.begin());
        for (std::size_t x = 0; format.alpha && x < greys.size(); ++x) {
            const int alpha = row[2 * x + 1];
            greys[x] = static_cast<std::uint8_t>(std::min(row[2 * x] + 255 - alpha, 255));
            if (alpha >= 128) image.opaque.set(static_cast<int>(x), y);
        }
        for (std::uint8_t& grey : greys) grey = grey >= 255 - faintest_tone ? 255 : grey;
        screen.screen_row(greys, window.x0, window.y0 + y, image.black.row(y));
        if (mark_toned) mark_greys(greys, image.toned.row(y));
    });
    return image;
}

}  // namespace platen::render::raster
