// The input is the length of a text descriptor, the descriptor, and the text. Font 1 is single-byte, font 2
// double-byte, font 3 a TrueType font in UTF-16, and font 4 the same in UTF-8.
#include <algorithm>

#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/modca/triplets.hpp"
#include "tests/fuzz/text_page.hpp"

namespace {

using namespace platen;
using engine::Bytes;
using engine::FieldId;

Bytes font_group(std::uint8_t id, std::uint8_t name_type, std::string_view name, Bytes triplets = {}) {
    Bytes qualified{name_type, 0};
    codecs::append(qualified, engine::encode_name(name));
    engine::put_triplet(triplets, engine::TripletId::qualified_name, qualified);
    engine::put_triplet(triplets, engine::TripletId::local_id, Bytes{0x05, id});
    Bytes group;
    codecs::put(group, static_cast<std::int64_t>(triplets.size()) + 2, 2);
    codecs::append(group, triplets);
    return group;
}

engine::ResourceScope true_type_scope() {
    const Bytes name = engine::encode_name("OWN");
    const auto file = engine::FontCatalog().standard({}).bytes;
    const std::vector<engine::Field> fields{{.id = FieldId::BOC, .data = name},
                                            {.id = FieldId::OCD, .data = *file}};
    return engine::ResourceScope({engine::make_resource(fields)});
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    static const engine::ResourceScope resources = true_type_scope();
    static codecs::Cache cache;
    static const Bytes single = font_group(1, 0x86, "C0420000");
    static const Bytes wide = font_group(2, 0x8E, "X0M40F");
    static const Bytes utf16 = font_group(3, 0xDE, "OWN", {10, 0x8B, 0, 0x20, 0, 200, 0, 0, 0, 0});
    static const Bytes utf8 =
        font_group(4, 0xDE, "OWN", {10, 0x8B, 0, 0x20, 0, 200, 0, 0, 0, 0, 6, 0x50, 0, 0, 0x78, 7});

    const codecs::ByteView rest(data + 1, size - 1);
    const std::size_t cut = std::min<std::size_t>(data[0], rest.size());
    std::vector<engine::Field> fields{{.id = FieldId::MCF, .data = single},
                                      {.id = FieldId::MCF, .data = wide},
                                      {.id = FieldId::MDR, .data = utf16},
                                      {.id = FieldId::MDR, .data = utf8},
                                      {.id = FieldId::PTX, .data = rest.subspan(cut)}};
    if (cut != 0) fields.push_back({.id = FieldId::PTD, .data = rest.first(cut)});
    fuzz::draw_text_fields(fields, resources, cache);
    return 0;
}
