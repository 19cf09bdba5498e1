// The input is the length of a GDD's data in one byte, that data, and the data of a GAD.
#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/objects/graphics/goca.hpp"
#include "tests/support/object_rig.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen;
    using engine::FieldId;
    if (size == 0) return 0;
    const std::uint8_t* orders = data + std::min<std::size_t>(size, 1 + data[0]);
    test::ObjectRig rig;
    rig.limits.image_pels = rig.limits.page_pels = 2'000'000;
    try {
        const engine::Object object = rig.object(
            {{FieldId::BGR, {}}, {FieldId::GDD, {data + 1, orders}}, {FieldId::GAD, {orders, data + size}}});
        (void)rig.bilevel(engine::draw_graphics(object, rig.fonts, rig.context()), 72);
    } catch (const codecs::Error&) {
    }
    return 0;
}
