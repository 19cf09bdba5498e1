#include "printers/sheet/comparison_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/base/error.hpp"
#include "printers/marking/print.hpp"
#include "printers/press/press.hpp"
#include "render/raster/color_device.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;
using codecs::Pixmap;

constexpr int sheet_gap = 16;
constexpr int least_label_size = 16;
constexpr int least_panel_width = 260;

/// The artwork on paper that is wide enough for all that the engine writes around it.
Bitmap on_white_border(const Bitmap& artwork, int border) {
    Bitmap paper(artwork.width() + 2 * border, artwork.height() + 2 * border);
    for (int y = 0; y < artwork.height(); ++y) {
        for (int x = 0; x < artwork.width(); ++x) {
            if (artwork.get(x, y)) paper.set(x + border, y + border);
        }
    }
    return paper;
}

class SheetPainter {
public:
    SheetPainter(const Bitmap& paper, int zoom, std::shared_ptr<const render::Font> font)
        : zoom_(zoom),
          width_(paper.width() * zoom),
          height_(paper.height() * zoom),
          label_size_(std::max(least_label_size, width_ / 26)),
          label_height_(label_size_ * 7 / 4),
          step_x_(std::max(width_, least_panel_width) + sheet_gap),
          step_y_(label_height_ + height_ + sheet_gap),
          font_(std::move(font)) {
        codecs::check_image_size(2ULL * step_x_, 2ULL * step_y_, {});
        sheet_.reset(sheet_gap + 2 * step_x_, sheet_gap + 2 * step_y_, codecs::ColorModel::grey);
    }

    /// Fills the next panel from a picture with `scale` samples to a pel each way.
    void add_panel(const std::string& label, const Bitmap& samples, int scale) {
        const int left = sheet_gap + panels_ % 2 * step_x_;
        const int top = sheet_gap + panels_ / 2 * step_y_;
        ++panels_;
        draw_label(label, left, top);
        for (int y = 0; y < height_; ++y) {
            const auto row = sheet_.row(top + label_height_ + y).subspan(left);
            for (int x = 0; x < width_; ++x) row[x] = grey_at(samples, scale, x, y);
        }
    }

    [[nodiscard]] Pixmap finish() && { return std::move(sheet_); }

private:
    /// Weighs each sample by its share of the pixel. In the units used here a pixel is `scale` wide, and a
    /// sample `zoom_`.
    [[nodiscard]] std::uint8_t grey_at(const Bitmap& samples, int scale, int x, int y) const {
        const auto overlap = [&](int sample, int pixel) {
            return std::min((sample + 1) * zoom_, (pixel + 1) * scale) -
                   std::max(sample * zoom_, pixel * scale);
        };
        int black = 0;
        for (int v = y * scale / zoom_; v * zoom_ < (y + 1) * scale; ++v) {
            for (int u = x * scale / zoom_; u * zoom_ < (x + 1) * scale; ++u) {
                if (samples.get(u, v)) black += overlap(u, x) * overlap(v, y);
            }
        }
        return static_cast<std::uint8_t>(255 - 255 * black / (scale * scale));
    }

    /// A label that is too long for its panel is set smaller.
    void draw_label(const std::string& text, int left, int top) {
        const double room = step_x_ - sheet_gap;
        render::Drawing drawing{.size = {room, static_cast<double>(label_height_)}};
        std::vector<render::Glyph>& glyphs = drawing.list.glyphs;
        double ems = 0;
        for (const unsigned char letter : text) {
            const std::uint32_t index = font_->glyph_by_unicode(letter).value_or(0);
            glyphs.push_back({index, letter, static_cast<float>(ems), static_cast<float>(label_size_)});
            ems += font_->advance(index);
        }
        const double size = ems * label_size_ > room ? room / ems : label_size_;
        for (render::Glyph& glyph : glyphs) glyph.x *= static_cast<float>(size);
        drawing.list.items.emplace_back(render::GlyphRun{font_, render::Matrix::scaling(size, size),
                                                         codecs::black_rgb, 0, glyphs.size()});
        drawing.list.items.emplace_back(
            render::Rule{{0, label_height_ - 5.0, room, label_height_ - 4.0}, {176, 176, 176}});

        Pixmap drawn;
        render::ColorDevice(render::points_per_inch, cache_).draw(drawing, drawn);
        for (int y = 0; y < drawn.height(); ++y) {
            for (int x = 0; x < drawn.width(); ++x) sheet_.row(top + y)[left + x] = drawn.row(y)[3 * x];
        }
    }

    int zoom_;
    int width_;
    int height_;
    int label_size_;  // grows with the panels, so that labels can be read on a sheet that is shrunk to fit
    int label_height_;
    int step_x_;
    int step_y_;
    std::shared_ptr<const render::Font> font_;
    codecs::Cache cache_;
    Pixmap sheet_;
    int panels_ = 0;
};

}  // namespace

ComparisonSheet make_comparison_sheet(const Bitmap& artwork, const Profile& profile,
                                      const std::shared_ptr<const render::Font>& label_font, int zoom) {
    if (zoom < 0 || zoom > Spot::grid || label_font == nullptr) {
        throw codecs::Error(codecs::ErrorKind::usage,
                            "a comparison sheet needs a font, and a zoom from 1 to 5");
    }
    const Spot spot(profile);
    const Bitmap paper = on_white_border(artwork, std::max(4, 2 * spot.reach()));
    codecs::check_image_size(std::uint64_t{Spot::grid} * paper.width(),
                             std::uint64_t{Spot::grid} * paper.height(), {});
    constexpr int handy_pixels = 1300;
    if (zoom == 0) zoom = std::clamp(handy_pixels / std::max(paper.width(), paper.height()), 1, Spot::grid);

    SheetPainter painter(paper, zoom, label_font);
    painter.add_panel(fmt::format("artwork for {}, {} pels an inch", profile.name, profile.pels_per_inch),
                      paper, 1);
    const auto add_print = [&](Compensation compensation) {
        Bitmap raster = paper;
        Press(profile, compensation).compensate(raster);
        const double error = print_error(spot, paper, raster);
        painter.add_panel(fmt::format("{}: print error {:.3f}", name_of(compensation), error),
                          print_magnified(spot, raster), Spot::grid);
        return error;
    };
    ComparisonSheet sheet;
    sheet.none_error = add_print(Compensation::none);
    sheet.table_error = add_print(Compensation::table);
    sheet.model_error = add_print(Compensation::model);
    sheet.picture = std::move(painter).finish();
    return sheet;
}

}  // namespace platen::printers
