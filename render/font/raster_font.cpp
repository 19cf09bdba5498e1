#include <array>

#include "codecs/base/error.hpp"
#include "codecs/image/black_runs.hpp"
#include "render/font/font.hpp"

namespace platen::render {
namespace {

class RasterFont final : public Font {
public:
    RasterFont(std::string name, std::vector<RasterGlyph> glyphs, Size pels_per_em)
        : glyphs_(std::move(glyphs)), pels_per_em_(pels_per_em) {
        name_ = std::move(name);
        glyph_count_ = static_cast<std::uint32_t>(glyphs_.size());
        id_ = codecs::Digest::of(name_).with_real(pels_per_em.width).with_real(pels_per_em.height);
        memory_bytes_ = glyphs_.size() * sizeof(RasterGlyph);
        metrics_.fixed_pitch = true;
        for (const RasterGlyph& glyph : glyphs_) take_account_of(glyph);
        if (metrics_.bounds.y0 < 0) {
            metrics_.ascent = -metrics_.bounds.y0;
            metrics_.descent = metrics_.bounds.y1;
        }
    }

    double advance(std::uint32_t index) const override {
        return index < glyph_count_ ? glyphs_[index].advance : 0;
    }

    Path outline(std::uint32_t index) const override {
        Path path;
        if (index >= glyph_count_) return path;
        const RasterGlyph& glyph = glyphs_[index];
        codecs::for_each_black_run(glyph.pels, [&](int y, int x0, int x1) {
            path.move_to(in_ems(glyph, x0, y));
            path.line_to(in_ems(glyph, x1, y));
            path.line_to(in_ems(glyph, x1, y + 1));
            path.line_to(in_ems(glyph, x0, y + 1));
            path.close();
        });
        return path;
    }

    std::optional<Size> pels_per_em() const override { return pels_per_em_; }
    const RasterGlyph* raster(std::uint32_t index) const override {
        return index < glyph_count_ ? &glyphs_[index] : nullptr;
    }

private:
    [[nodiscard]] Point in_ems(const RasterGlyph& glyph, double x, double y) const {
        return {(glyph.left + x) / pels_per_em_.width, (glyph.top + y) / pels_per_em_.height};
    }

    void take_account_of(const RasterGlyph& glyph) {
        const codecs::Bitmap& pels = glyph.pels;
        const std::array box{glyph.left, glyph.top, pels.width(), pels.height()};
        id_ = id_.with(codecs::ByteView(reinterpret_cast<const std::uint8_t*>(box.data()), sizeof box))
                  .with_real(glyph.advance);
        metrics_.fixed_pitch = metrics_.fixed_pitch && glyph.advance == glyphs_.front().advance;
        if (pels.empty()) return;
        const std::size_t bytes = pels.stride() * pels.height() * sizeof(codecs::Bitmap::Word);
        id_ = id_.with(codecs::ByteView(reinterpret_cast<const std::uint8_t*>(pels.row(0).data()), bytes));
        memory_bytes_ += bytes + 2 * codecs::Bitmap::guard_words * sizeof(codecs::Bitmap::Word);
        metrics_.bounds = metrics_.bounds.united(
            Rect::between(in_ems(glyph, 0, 0), in_ems(glyph, pels.width(), pels.height())));
    }

    std::vector<RasterGlyph> glyphs_;
    Size pels_per_em_;
};

}  // namespace

std::shared_ptr<const Font> Font::from_rasters(std::string name, std::vector<RasterGlyph> glyphs,
                                               Size pels_per_em) {
    const bool sound = pels_per_em.width > 0 && pels_per_em.height > 0 &&
                       std::isfinite(pels_per_em.width + pels_per_em.height);
    if (!sound) throw codecs::Error(codecs::ErrorKind::damaged, "the raster font has no size");
    return std::make_shared<RasterFont>(std::move(name), std::move(glyphs), pels_per_em);
}

}  // namespace platen::render
