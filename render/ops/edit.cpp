#include "render/ops/edit.hpp"

#include <algorithm>

#include "codecs/image/black_runs.hpp"
#include "render/ops/rows.hpp"

namespace platen::render {

using codecs::Bitmap;
using codecs::Pixmap;

namespace {

/// The part of a picture of this size that another covers when its corner is at x,y.
template <typename Pels>
PelBox covered_part(const Pels& under, const Pels& over, std::int64_t x, std::int64_t y) {
    const auto within = [](std::int64_t value, int size) {
        return static_cast<int>(std::clamp<std::int64_t>(value, 0, size));
    };
    return {within(x, under.width()), within(y, under.height()), within(x + over.width(), under.width()),
            within(y + over.height(), under.height())};
}

}  // namespace

Bitmap chop(const Bitmap& bitmap, const PelBox& box) {
    Bitmap out(std::max(box.width(), 0), std::max(box.height(), 0));
    merge(out, bitmap, -box.x0, -box.y0);
    return out;
}

Pixmap chop(const Pixmap& pixmap, const PelBox& box) {
    Pixmap out(std::max(box.width(), 0), std::max(box.height(), 0), pixmap.model());
    const PelBox part = covered_part(out, pixmap, -box.x0, -box.y0);
    const std::size_t components = pixmap.components();
    for (int y = part.y0; y < part.y1 && !part.empty(); ++y) {
        std::copy_n(&pixmap.row(y + box.y0)[(part.x0 + box.x0) * components], part.width() * components,
                    &out.row(y)[part.x0 * components]);
    }
    return out;
}

void merge(Bitmap& onto, const Bitmap& piece, int x, int y, MergeMode mode) {
    const PelBox part = covered_part(onto, piece, x, y);
    if (part.empty()) return;
    if (mode == MergeMode::replace) onto.fill(part.x0, part.y0, part.x1, part.y1, false);
    for (int row = part.y0; row < part.y1; ++row) {
        const PackedRow from = piece.row(row - y);
        const std::span<Bitmap::Word> to = onto.row(row);
        for (std::int64_t index = part.x0 / 64; index * 64 < part.x1; ++index)
            to[index] |= pels_from(from, index * 64 - x);
        to.back() &= onto.last_word_mask();
    }
}

PelBox ink_box(const Bitmap& bitmap) {
    PelBox box{bitmap.width(), bitmap.height(), 0, 0};
    std::vector<Bitmap::Word> columns(bitmap.words_per_row());
    for (int y = 0; y < bitmap.height(); ++y) {
        const PackedRow row = bitmap.row(y);
        Bitmap::Word ink = 0;
        for (std::size_t index = 0; index < row.size(); ++index) {
            columns[index] |= row[index];
            ink |= row[index];
        }
        if (ink == 0) continue;
        box.y0 = std::min(box.y0, y);
        box.y1 = y + 1;
    }
    codecs::for_each_black_run(columns, [&box](int first, int end) {
        box.x0 = std::min(box.x0, first);
        box.x1 = end;
    });
    return box.empty() ? PelBox{} : box;
}

Bitmap trim(const Bitmap& bitmap, int margin) {
    const PelBox box = ink_box(bitmap);
    return box.empty() ? bitmap : chop(bitmap, box.grown(margin));
}

}  // namespace platen::render
