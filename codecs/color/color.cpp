#include "codecs/color/color.hpp"

#include <lcms2.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <memory>
#include <new>

namespace platen::codecs {
namespace {

// One sRGB channel of a Neugebauer model with a Yule-Nielsen factor of 2, fitted to SWOP printing.
class PressChannel {
public:
    // `solids` are paper and the seven overprints; bits 0, 1 and 2 of the index are cyan, magenta and yellow.
    // A negative one lies outside sRGB.
    constexpr PressChannel(std::array<float, 8> solids, std::array<float, 3> dot_gain) {
        for (float& solid : solids) solid *= solid < 0 ? -solid : solid;
        for (int ink = 0; ink < 256; ++ink) {
            const float share = static_cast<float>(ink) / 255;
            const auto coverage = [&](float gain) { return share + gain * share * (1 - share); };
            for (int i = 0; i < 4; ++i) {
                with_cyan_[ink][i] = mix(solids[2 * i], solids[2 * i + 1], coverage(dot_gain[0]));
            }
            magenta_[ink] = coverage(dot_gain[1]);
            yellow_[ink] = coverage(dot_gain[2]);
        }
    }

    [[nodiscard]] std::uint8_t of(Cmyk color) const {
        const std::array<float, 4>& corners = with_cyan_[color.cyan];
        const float magenta = magenta_[color.magenta];
        const float squared = mix(mix(corners[0], corners[1], magenta), mix(corners[2], corners[3], magenta),
                                  yellow_[color.yellow]);
        const auto level = static_cast<unsigned>(256 * std::sqrt(std::max(squared, 0.0F)));
        return static_cast<std::uint8_t>((level * (255 - color.black) + 128 * 255) / (256 * 255));
    }

private:
    static constexpr float mix(float from, float to, float share) { return from + (to - from) * share; }

    std::array<std::array<float, 4>, 256> with_cyan_{};
    std::array<float, 256> magenta_{};
    std::array<float, 256> yellow_{};
};

constexpr PressChannel press_red{{255, -132, 236, 46, 255, -88, 237, 54}, {0.52F, 0.52F, 0.76F}};
constexpr PressChannel press_green{{255, 174, -18, 48, 242, 166, 28, 54}, {0.54F, 0.48F, 0.78F}};
constexpr PressChannel press_blue{{255, 239, 140, 146, -20, 80, 36, 57}, {0.66F, 0.42F, 0.52F}};

using CmsHandle = std::unique_ptr<void, void (*)(void*)>;

CmsHandle make_lab_transform() {
    const auto close = [](void* profile) { cmsCloseProfile(profile); };
    const CmsHandle lab(cmsCreateLab4Profile(nullptr), close);
    const CmsHandle srgb(cmsCreate_sRGBProfile(), close);
    if (!lab || !srgb) throw std::bad_alloc();
    // Without its one-pel cache a transform may be shared between threads.
    CmsHandle transform(
        cmsCreateTransform(lab.get(), TYPE_Lab_DBL, srgb.get(), TYPE_RGB_8, INTENT_RELATIVE_COLORIMETRIC,
                           cmsFLAGS_NOCACHE | cmsFLAGS_NOOPTIMIZE),
        cmsDeleteTransform);
    if (!transform) throw std::bad_alloc();
    return transform;
}

// Calls `take` with each pel's colour, in order.
template <typename Take>
void for_each_rgb(const Pixmap& pixmap, Take take) {
    const std::uint8_t* pel = pixmap.samples().data();
    const std::uint8_t* const end = pel + pixmap.samples().size();
    if (pixmap.model() == ColorModel::grey) {
        for (; pel != end; ++pel) take(Rgb{*pel, *pel, *pel});
    } else if (pixmap.model() == ColorModel::rgb) {
        for (; pel != end; pel += 3) take(Rgb{pel[0], pel[1], pel[2]});
    } else {
        // Artwork is mostly runs of one colour.
        std::array<std::uint8_t, 4> last{};
        Rgb color = white_rgb;
        for (; pel != end; pel += 4) {
            if (std::memcmp(pel, last.data(), last.size()) != 0) {
                std::memcpy(last.data(), pel, last.size());
                color = to_rgb(Cmyk{pel[0], pel[1], pel[2], pel[3]});
            }
            take(color);
        }
    }
}

}  // namespace

Rgb to_rgb(Cmyk color) {
    return {press_red.of(color), press_green.of(color), press_blue.of(color)};
}

Rgb to_rgb(const Lab& color) {
    static const CmsHandle transform = make_lab_transform();
    const cmsCIELab lab{color.lightness, color.a, color.b};
    std::array<std::uint8_t, 3> rgb{};
    cmsDoTransform(transform.get(), &lab, rgb.data(), 1);
    return {rgb[0], rgb[1], rgb[2]};
}

Pixmap to_rgb(const Pixmap& pixmap) {
    if (pixmap.model() == ColorModel::rgb) return pixmap;
    Pixmap result(pixmap.width(), pixmap.height(), ColorModel::rgb);
    for_each_rgb(pixmap, [out = result.samples().data()](Rgb color) mutable {
        *out++ = color.red;
        *out++ = color.green;
        *out++ = color.blue;
    });
    return result;
}

Pixmap to_grey(const Pixmap& pixmap) {
    if (pixmap.model() == ColorModel::grey) return pixmap;
    Pixmap result(pixmap.width(), pixmap.height(), ColorModel::grey);
    for_each_rgb(pixmap, [out = result.samples().data()](Rgb color) mutable { *out++ = color.luma(); });
    return result;
}

}  // namespace platen::codecs
