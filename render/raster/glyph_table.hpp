// A thread's index to the glyphs in the shared Cache, so that drawing one takes no lock, hash or allocation.
#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "codecs/base/cache.hpp"
#include "render/font/font.hpp"

namespace platen::render::raster {

/// `Mask` is made from a font, a glyph, a matrix from ems to pels and one of `Mask::phases` positions within
/// a pel, and from nothing else: so it is the same whichever thread or page met the glyph first.
template <typename Mask>
class GlyphTable {
public:
    explicit GlyphTable(codecs::Cache& cache) : cache_(cache) {}

    /// Chooses the font and size for `get`. The translation in `em` is ignored.
    void select(const Font& font, const Matrix& em) {
        font_ = &font;
        // Adding zero turns -0 into 0.
        const Key key{font.id(), {em.a + 0.0, em.b + 0.0, em.c + 0.0, em.d + 0.0, 0, 0}};
        if (slots_ != nullptr && key == key_) return;
        key_ = key;
        open_strike();
    }

    /// Valid until the next call.
    [[nodiscard]] const Mask& get(std::uint32_t glyph, int phase = 0) {
        const std::size_t slot = std::size_t{glyph} * Mask::phases + phase;
        if (slot < slots_->size() && (*slots_)[slot] != nullptr) [[likely]] {
            return *(*slots_)[slot];
        }
        return fetch(glyph, phase, slot);
    }

private:
    static constexpr std::size_t budget_bytes = std::size_t{8} << 20;

    /// A strike: one font at one size and rotation.
    struct Key {
        codecs::Digest font;
        Matrix em;

        bool operator==(const Key&) const = default;
    };
    struct KeyHash {
        std::size_t operator()(const Key& key) const {
            const Matrix& m = key.em;
            return key.font.low ^ std::hash<double>()(m.a + 3 * m.b + 7 * m.c + 13 * m.d);
        }
    };

    void open_strike() {
        constexpr std::size_t strike_bytes = 256;
        if (bytes_ > budget_bytes) {
            strikes_.clear();
            held_.clear();
            bytes_ = 0;
        }
        const auto [strike, added] = strikes_.try_emplace(key_);
        slots_ = &strike->second;
        if (added) bytes_ += strike_bytes;
    }

    [[gnu::noinline]] const Mask& fetch(std::uint32_t glyph, int phase, std::size_t slot) {
        if (glyph >= font_->glyph_count()) return blank_;
        if (bytes_ > budget_bytes) open_strike();
        const Matrix& m = key_.em;
        const codecs::Digest id =
            key_.font.with_real(m.a).with_real(m.b).with_real(m.c).with_real(m.d).with_integer(
                static_cast<std::int64_t>(slot));
        held_.push_back(
            cache_.get<Mask>(id, [&] { return std::make_shared<Mask>(*font_, glyph, m, phase); }));
        bytes_ += held_.back()->memory_bytes();
        if (slot >= slots_->size()) {
            bytes_ += (slot + 1 - slots_->size()) * sizeof(void*);
            slots_->resize(slot + 1);
        }
        return *((*slots_)[slot] = held_.back().get());
    }

    codecs::Cache& cache_;
    std::unordered_map<Key, std::vector<const Mask*>, KeyHash> strikes_;
    std::vector<std::shared_ptr<const Mask>> held_;
    std::size_t bytes_ = 0;
    const Mask blank_{};

    const Font* font_ = nullptr;
    Key key_;
    std::vector<const Mask*>* slots_ = nullptr;
};

}  // namespace platen::render::raster
