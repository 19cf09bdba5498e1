#include "engine/pages/page/mark_colors.hpp"

#include <algorithm>

namespace platen::engine {
namespace {

bool has_tinged_pel(const codecs::Picture& picture) {
    const codecs::ByteView samples = picture.pixmap()->samples();
    const auto step = static_cast<std::size_t>(picture.pixmap()->components());
    for (std::size_t at = 0; at < samples.size(); at += step) {
        if (render::Rgb{samples[at], samples[at + 1], samples[at + 2]}.is_tinged() &&
            (!picture.alpha || picture.alpha->samples()[at / step] != 0))
            return true;
    }
    return false;
}

struct ColorFinder {
    codecs::Cache& cache;

    bool operator()(const auto& mark) const { return mark.color.is_tinged(); }
    bool operator()(const render::Group& group) const { return group.list && has_color(*group.list, cache); }
    bool operator()(const render::PlacedImage& placed) const {
        struct Verdict {
            bool tinged = false;
            // With its place in the cache.
            [[nodiscard]] static std::size_t memory_bytes() { return 256; }
        };
        if (!placed.image) return false;
        const codecs::Picture& picture = placed.image->picture;
        if (picture.bitmap() != nullptr) return placed.ink.is_tinged();
        if (picture.pixmap()->model() == codecs::ColorModel::grey) return false;
        const auto judge = [&] { return std::make_shared<Verdict>(Verdict{has_tinged_pel(picture)}); };
        return cache.get<Verdict>(placed.image->id, judge)->tinged;
    }
};

}  // namespace

bool has_color(const render::DisplayList& list, codecs::Cache& cache) {
    return std::ranges::any_of(
        list.items, [&](const render::Item& item) { return std::visit(ColorFinder{cache}, item); });
}

}  // namespace platen::engine
