#include "codecs/jpeg/exif.hpp"

#include <cmath>

#include "codecs/base/error.hpp"

namespace platen::codecs {

std::optional<Resolution> resolution_from(double x, double y, unsigned unit) {
    constexpr unsigned inch = 2;
    constexpr unsigned centimetre = 3;
    if (unit != inch && unit != centimetre) return std::nullopt;
    const auto per_inch = [unit](double density) {
        const double exact = unit == inch ? density : density * 2.54;
        // Metric files hold 300 an inch as 11811 a metre, or even as 118 a centimetre.
        const double slack = unit == centimetre && density == std::round(density) ? 0.5 : 0.02;
        return std::abs(exact - std::round(exact)) <= slack ? std::round(exact) : exact;
    };
    const Resolution resolution{per_inch(x), per_inch(y)};
    const auto sensible = [](double value) { return value > 1 && value <= 1e6; };
    if (!sensible(resolution.x) || !sensible(resolution.y)) return std::nullopt;
    return resolution;
}

Exif read_exif(ByteView bytes) {
    enum Tag : std::uint16_t {
        orientation = 274,
        x_resolution = 282,
        y_resolution = 283,
        resolution_unit = 296
    };
    constexpr std::size_t entry_bytes = 12;

    const auto number = [bytes](std::size_t at, std::size_t count) {
        if (u8(bytes, 0) == 'M') return unsigned_at(bytes, at, count);
        std::uint32_t value = 0;
        while (count-- > 0) value = value << 8 | u8(bytes, at + count);
        return value;
    };
    const auto ratio = [&number](std::size_t at) {
        const std::uint32_t denominator = number(at + 4, 4);
        return denominator == 0 ? 0.0 : static_cast<double>(number(at, 4)) / denominator;
    };

    Exif exif;
    Resolution density;
    unsigned unit = 2;
    try {
        const std::size_t directory = number(4, 4);
        for (std::size_t index = 0, count = number(directory, 2); index < count; ++index) {
            const std::size_t entry = directory + 2 + index * entry_bytes;
            const std::size_t value = entry + 8;
            switch (number(entry, 2)) {
                case orientation: exif.orientation = static_cast<int>(number(value, 2)); break;
                case x_resolution: density.x = ratio(number(value, 4)); break;
                case y_resolution: density.y = ratio(number(value, 4)); break;
                case resolution_unit: unit = number(value, 2); break;
                default: break;
            }
        }
    } catch (const Error&) {
        density = {};  // the picture is good without it
    }
    if (exif.orientation < 1 || exif.orientation > 8) exif.orientation = 1;
    exif.resolution = resolution_from(density.x, density.y, unit);
    return exif;
}

}  // namespace platen::codecs
