// A printer profile, and a small page through the printer that it describes.
#include "codecs/base/error.hpp"
#include "printers/press/press.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen;
    try {
        const printers::Press press(printers::parse_profile(codecs::as_text({data, size}), "profile.xml"));
        codecs::Bitmap page = codecs::Bitmap::from_packed(70, 20, {data, size}, 9);
        press.compensate(page);
        static_cast<void>(press.marks_margins(page));
        codecs::Pixmap proof;
        press.proof(page, proof);
    } catch (const codecs::Error&) {
        // A refusal is the right answer to bad input.
    }
    return 0;
}
