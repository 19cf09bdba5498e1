// The input is structured fields: font resources, font maps, and text that uses them.
#include "engine/datastream/stream/field_reader.hpp"
#include "tests/fuzz/text_page.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen;
    try {
        engine::Findings findings;
        const engine::FieldBlock block = engine::read_fields({data, size}, findings);
        engine::ResourceList resources;
        for (engine::Object rest = block.fields(); !rest.empty();) {
            const engine::Object object = is_begin(rest.front().id) ? engine::object_at(rest) : rest.first(1);
            if (auto resource = engine::make_resource(object)) resources.push_back(std::move(resource));
            rest = rest.subspan(object.size());
        }
        codecs::Cache cache;
        fuzz::draw_text_fields(block.fields(), engine::ResourceScope(resources), cache);
    } catch (const codecs::Error&) {
        return 0;  // not AFP
    }
    return 0;
}
