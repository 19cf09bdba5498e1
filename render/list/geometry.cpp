#include "render/list/geometry.hpp"

#include <numbers>

namespace platen::render {

Matrix Matrix::rotation(double degrees) {
    const double radians = degrees * std::numbers::pi / 180;
    double cosine = std::cos(radians);
    double sine = std::sin(radians);
    if (std::fmod(degrees, 90) == 0) {
        // Adding zero turns -0 into 0, so that equal matrices have equal bytes.
        cosine = std::round(cosine) + 0.0;
        sine = std::round(sine) + 0.0;
    }
    return {cosine, sine, 0.0 - sine, cosine, 0, 0};
}

}  // namespace platen::render
