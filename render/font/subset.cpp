#include "render/font/subset.hpp"

#include <hb-subset.h>

#include <memory>

namespace platen::render {
namespace {

template <typename T>
using HarfBuzzHandle = std::unique_ptr<T, void (*)(T*)>;

HarfBuzzHandle<hb_face_t> open_face(const Font& font) {
    const std::string_view program = codecs::as_text(font.program());
    const HarfBuzzHandle<hb_blob_t> blob(hb_blob_create(program.data(), static_cast<unsigned>(program.size()),
                                                        HB_MEMORY_MODE_READONLY, nullptr, nullptr),
                                         hb_blob_destroy);
    return {hb_face_create(blob.get(), static_cast<unsigned>(font.face())), hb_face_destroy};
}

bool has_table(hb_face_t* face, hb_tag_t tag) {
    const HarfBuzzHandle<hb_blob_t> table(hb_face_reference_table(face, tag), hb_blob_destroy);
    return hb_blob_get_length(table.get()) > 0;
}

/// `choose` fills in what to keep.
template <typename Choose>
std::optional<codecs::Bytes> cut_down(hb_face_t* face, Choose choose) {
    const HarfBuzzHandle<hb_subset_input_t> input(hb_subset_input_create_or_fail(), hb_subset_input_destroy);
    if (!input || hb_face_get_glyph_count(face) == 0) return std::nullopt;
    // Glyphs come to us already chosen and placed, so the layout tables are dead weight.
    for (const char* tag : {"GSUB", "GPOS", "GDEF", "MATH", "kern"}) {
        hb_set_add(hb_subset_input_set(input.get(), HB_SUBSET_SETS_DROP_TABLE_TAG),
                   hb_tag_from_string(tag, 4));
    }
    choose(input.get());
    const HarfBuzzHandle<hb_face_t> subset(hb_subset_or_fail(face, input.get()), hb_face_destroy);
    if (!subset) return std::nullopt;
    const HarfBuzzHandle<hb_blob_t> blob(hb_face_reference_blob(subset.get()), hb_blob_destroy);
    unsigned length = 0;
    const char* data = hb_blob_get_data(blob.get(), &length);
    if (length == 0) return std::nullopt;
    return codecs::Bytes(data, data + length);
}

}  // namespace

std::optional<codecs::Bytes> subset_by_characters(const Font& font, std::span<const char32_t> characters) {
    return cut_down(open_face(font).get(), [&](hb_subset_input_t* input) {
        for (const char32_t character : characters) hb_set_add(hb_subset_input_unicode_set(input), character);
        hb_subset_input_set_flags(input, HB_SUBSET_FLAGS_NOTDEF_OUTLINE);
    });
}

std::optional<codecs::Bytes> subset_truetype(const Font& font, std::span<const std::uint32_t> glyphs) {
    const auto face = open_face(font);
    if (!has_table(face.get(), HB_TAG('g', 'l', 'y', 'f'))) return std::nullopt;
    return cut_down(face.get(), [&](hb_subset_input_t* input) {
        for (const std::uint32_t glyph : glyphs) hb_set_add(hb_subset_input_glyph_set(input), glyph);
        hb_subset_input_set_flags(input, HB_SUBSET_FLAGS_RETAIN_GIDS | HB_SUBSET_FLAGS_NOTDEF_OUTLINE);
    });
}

}  // namespace platen::render
