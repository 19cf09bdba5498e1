#include "engine/datastream/modca/units.hpp"

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {
namespace {

double points_per_unit(std::int32_t base, std::int32_t units_per_base) {
    constexpr int ten_inches = 0;
    constexpr int ten_centimetres = 1;
    if (units_per_base == 0 || (base != ten_inches && base != ten_centimetres)) {
        throw codecs::Error(codecs::ErrorKind::damaged, "the measurement units are impossible");
    }
    return 10 * render::points_per_inch / (base == ten_inches ? 1 : 2.54) / units_per_base;
}

}  // namespace

Units Units::read(codecs::ByteView data) {
    return {points_per_unit(layout::units::x_base.in(data), layout::units::x_units.in(data)),
            points_per_unit(layout::units::y_base.in(data), layout::units::y_units.in(data))};
}

}  // namespace platen::engine
