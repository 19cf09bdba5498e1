// The input is the 23 bytes of a BDD, and then the data of a BDA.
#include "codecs/base/error.hpp"
#include "engine/objects/barcode/bcoca.hpp"
#include "tests/support/object_rig.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen;
    using engine::FieldId;
    constexpr std::size_t descriptor_size = 23;
    if (size < descriptor_size) return 0;
    const std::uint8_t* symbol = data + descriptor_size;
    test::ObjectRig rig;
    try {
        render::Drawing drawing = engine::draw_bar_codes(
            rig.object(
                {{FieldId::BBC, {}}, {FieldId::BDD, {data, symbol}}, {FieldId::BDA, {symbol, data + size}}}),
            rig.fonts, rig.context());
        drawing.size = {200, 200};
        (void)rig.bilevel(drawing, 72);
    } catch (const codecs::Error&) {
    }
    return 0;
}
