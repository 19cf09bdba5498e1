#include "render/raster/image_fit.hpp"

#include <array>
#include <cstring>

#include "codecs/base/narrow.hpp"
#include "codecs/color/color.hpp"

namespace platen::render::raster {
namespace {

using codecs::Bytes;
using codecs::ByteView;
using RowTaker = std::function<void(int, ByteView)>;

/// Whether `extent` differs from `pels` by no more than a producer's rounding to its own units.
bool is_own_size(double extent, int pels) {
    return std::abs(extent - pels) < std::min(0.5, 0.002 * pels);
}

const codecs::Pixmap* usable_alpha(const codecs::Picture& picture) {
    const bool usable = picture.alpha && picture.alpha->model() == codecs::ColorModel::grey &&
                        picture.alpha->width() == picture.width() &&
                        picture.alpha->height() == picture.height();
    return usable ? &*picture.alpha : nullptr;
}

/// A picture's rows, turned as they lie on the page and in a SampleFormat.
class TurnedRows {
public:
    TurnedRows(const codecs::Picture& picture, const ImageFit& fit, SampleFormat format)
        : picture_(picture),
          fit_(fit),
          format_(format),
          pixmap_(picture.pixmap()),
          alpha_(usable_alpha(picture)) {
        if (pixmap_ != nullptr && pixmap_->components() != format.colors) {
            converted_ = format.colors == 1 ? codecs::to_grey(*pixmap_) : codecs::to_rgb(*pixmap_);
            pixmap_ = &converted_;
        }
    }

    [[nodiscard]] int width() const { return fit_.transposed ? picture_.height() : picture_.width(); }
    [[nodiscard]] int height() const { return fit_.transposed ? picture_.width() : picture_.height(); }

    /// `count` pels of row y from x on; valid until the next call.
    ByteView get(int y, int x, int count) {
        const auto channels = static_cast<std::size_t>(format_.channels());
        if (fit_.mirror_y) y = height() - 1 - y;
        if (!format_.alpha && !fit_.transposed && !fit_.mirror_x) {
            return pixmap_->row(y).subspan(x * channels, count * channels);
        }
        row_.resize(count * channels);
        for (int at = 0; at < count; ++at) {
            const int across = fit_.mirror_x ? width() - 1 - x - at : x + at;
            read_pel(fit_.transposed ? y : across, fit_.transposed ? across : y, &row_[at * channels]);
        }
        return row_;
    }

private:
    void read_pel(int x, int y, std::uint8_t* out) const {
        const std::uint8_t alpha = alpha_ != nullptr ? alpha_->row(y)[x] : 255;
        if (pixmap_ == nullptr) {
            *out = picture_.bitmap()->get(x, y) ? alpha : 0;
            return;
        }
        const std::uint8_t* pel = &pixmap_->row(y)[static_cast<std::size_t>(x) * format_.colors];
        for (int at = 0; at < format_.colors; ++at)
            out[at] = static_cast<std::uint8_t>((pel[at] * alpha + 127) / 255);
        if (format_.alpha) out[format_.colors] = alpha;
    }

    const codecs::Picture& picture_;
    const ImageFit& fit_;
    SampleFormat format_;
    const codecs::Pixmap* pixmap_;
    const codecs::Pixmap* alpha_;
    codecs::Pixmap converted_;
    Bytes row_;
};

/// For each of some output pels along one axis, the source pels that it covers and their shares of it.
struct AreaTaps {
    struct Span {
        int first;
        int count;
    };
    std::vector<Span> spans;
    std::vector<float> weights;  // those of each span in turn

    AreaTaps(std::int64_t source_size, std::int64_t size, int from, int to) {
        // In units of 1 / (source_size * size) of the whole, every boundary is an integer.
        for (std::int64_t at = from; at < to; ++at) {
            const std::int64_t low = at * source_size;
            const std::int64_t high = low + source_size;
            const std::int64_t first = low / size;
            const std::int64_t end = (high + size - 1) / size;
            spans.push_back({static_cast<int>(first), static_cast<int>(end - first)});
            for (std::int64_t pel = first; pel < end; ++pel) {
                const std::int64_t shared = std::min(high, (pel + 1) * size) - std::max(low, pel * size);
                weights.push_back(static_cast<float>(shared) / static_cast<float>(source_size));
            }
        }
    }
};

template <int Channels>
void resample_across(const std::vector<float>& sums, const AreaTaps& taps, std::uint8_t* out) {
    const float* weight = taps.weights.data();
    for (const AreaTaps::Span& span : taps.spans) {
        const float* pel = &sums[static_cast<std::size_t>(span.first - taps.spans.front().first) * Channels];
        std::array<float, Channels> mean{};
        for (int tap = 0; tap < span.count; ++tap, ++weight, pel += Channels) {
            for (int channel = 0; channel < Channels; ++channel) mean[channel] += pel[channel] * *weight;
        }
        for (const float value : mean) *out++ = static_cast<std::uint8_t>(std::min(value + 0.5F, 255.0F));
    }
}

/// `window` is counted from the corner of an output of `width` x `height`.
void resample_upright(TurnedRows& source, int width, int height, Box window, int channels,
                      const RowTaker& take) {
    if (width == source.width() && height == source.height()) {
        for (int y = window.y0; y < window.y1; ++y)
            take(y - window.y0, source.get(y, window.x0, window.width()));
        return;
    }
    constexpr std::array across_by_channels{resample_across<1>, resample_across<2>, resample_across<3>,
                                            resample_across<4>};
    const AreaTaps across(source.width(), width, window.x0, window.x1);
    const AreaTaps down(source.height(), height, window.y0, window.y1);
    const int first = across.spans.front().first;
    const int count = across.spans.back().first + across.spans.back().count - first;
    std::vector<float> sums;
    Bytes row(static_cast<std::size_t>(window.width()) * channels);
    const float* weight = down.weights.data();
    for (int y = 0; y < window.height(); weight += down.spans[y++].count) {
        const AreaTaps::Span span = down.spans[y];
        const bool repeats =
            y > 0 && span.count == 1 && down.spans[y - 1].count == 1 && down.spans[y - 1].first == span.first;
        if (!repeats) {
            sums.assign(static_cast<std::size_t>(count) * channels, 0);
            for (int tap = 0; tap < span.count; ++tap) {
                const ByteView samples = source.get(span.first + tap, first, count);
                const float share = weight[tap];
                for (std::size_t at = 0; at < samples.size(); ++at)
                    sums[at] += static_cast<float>(samples[at]) * share;
            }
            across_by_channels[channels - 1](sums, across, row.data());
        }
        take(y, row);
    }
}

/// Shrinks the picture to its size on the page, if it is bigger, and then looks each pel up in that.
void resample_slanted(TurnedRows& source, const ImageFit& fit, int channels, const RowTaker& take) {
    const Matrix& m = fit.to_pels;
    const int width = std::clamp(codecs::round_to_int(length_of({m.a, m.b})), 1, source.width());
    const int height = std::clamp(codecs::round_to_int(length_of({m.c, m.d})), 1, source.height());
    Bytes upright;
    resample_upright(source, width, height, {0, 0, width, height}, channels,
                     [&](int, ByteView row) { codecs::append(upright, row); });
    const Matrix back = m.inverse().then(Matrix::scaling(width, height));
    Bytes row;
    for (int y = 0; y < fit.window.height(); ++y) {
        row.assign(static_cast<std::size_t>(fit.window.width()) * channels, 0);
        for (int x = 0; x < fit.window.width(); ++x) {
            const Point at = back.apply(Point{fit.window.x0 + x + 0.5, fit.window.y0 + y + 0.5});
            if (!(at.x >= 0 && at.x < width && at.y >= 0 && at.y < height)) continue;
            const std::size_t pel = static_cast<std::size_t>(at.y) * width + static_cast<std::size_t>(at.x);
            std::memcpy(&row[static_cast<std::size_t>(x) * channels], &upright[pel * channels], channels);
        }
        take(y, row);
    }
}

}  // namespace

std::optional<ImageFit> ImageFit::of(const PlacedImage& image, const Matrix& list_to_pels, Box clip) {
    ImageFit fit;
    fit.to_pels = image.placement.then(list_to_pels);
    const Matrix& m = fit.to_pels;
    if (!std::isnormal(m.determinant()) || !std::isfinite(m.e + m.f)) return std::nullopt;
    const Rect area = m.apply(Rect{0, 0, 1, 1});
    fit.box = Box::nearest(area);
    fit.slanted = !m.rectilinear();
    if (!fit.slanted) {
        fit.transposed = m.a == 0;
        fit.mirror_x = m.a + m.c < 0;
        fit.mirror_y = m.b + m.d < 0;
        const codecs::Picture& picture = image.image->picture;
        const int width = fit.transposed ? picture.height() : picture.width();
        const int height = fit.transposed ? picture.width() : picture.height();
        if (is_own_size(area.width(), width)) fit.box.x1 = fit.box.x0 + width;
        if (is_own_size(area.height(), height)) fit.box.y1 = fit.box.y0 + height;
    }
    fit.window = fit.box.intersected(clip);
    if (fit.window.empty()) return std::nullopt;
    return fit;
}

codecs::Digest ImageFit::id() const {
    const Box part = window.moved(-box.x0, -box.y0);
    const std::array numbers{box.width(), box.height(),    part.x0,       part.y0,      part.x1,
                             part.y1,     int{transposed}, int{mirror_x}, int{mirror_y}};
    codecs::Digest id =
        codecs::Digest::of(ByteView(reinterpret_cast<const std::uint8_t*>(numbers.data()), sizeof numbers));
    if (slanted) {
        for (const double term : {to_pels.a, to_pels.b, to_pels.c, to_pels.d, to_pels.e, to_pels.f})
            id = id.with_real(term);
    }
    return id;
}

SampleFormat SampleFormat::of(const codecs::Picture& picture, const ImageFit& fit, bool grey) {
    if (picture.bitmap() != nullptr) return {0, true};
    return {grey || picture.pixmap()->model() == codecs::ColorModel::grey ? 1 : 3,
            fit.slanted || usable_alpha(picture) != nullptr};
}

void resample(const codecs::Picture& picture, const ImageFit& fit, SampleFormat format,
              const RowTaker& take) {
    TurnedRows source(picture, fit, format);
    if (fit.slanted) return resample_slanted(source, fit, format.channels(), take);
    resample_upright(source, fit.box.width(), fit.box.height(), fit.window.moved(-fit.box.x0, -fit.box.y0),
                     format.channels(), take);
}

}  // namespace platen::render::raster
