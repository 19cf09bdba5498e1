#include "engine/fonts/foca/outlines.hpp"

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/fonts/foca/cmap.hpp"
#include "engine/fonts/foca/font_objects.hpp"
#include "render/font/font.hpp"

namespace platen::engine {
namespace {

enum class OutlineKind : std::uint8_t { unknown = 0, cmap = 1, cid_file = 5, pfb_file = 6 };

struct OutlineObject {
    OutlineKind kind = OutlineKind::pfb_file;
    bool auxiliary = false;
    bool vertical = false;  // a CMap for vertical writing alone
    ByteView data;
};

std::vector<OutlineObject> outline_objects(ByteView patterns, bool described) {
    constexpr std::size_t shortest = 10;
    std::vector<OutlineObject> objects;
    while (patterns.size() >= shortest) {
        const ByteView whole = codecs::slice(patterns, 0, codecs::u32(patterns, 0));
        std::size_t at = 8 + std::size_t{codecs::u16(whole, 8)};
        OutlineObject object;
        if (described) {
            const ByteView descriptor = codecs::slice(whole, at, codecs::u16(whole, at));
            object.kind = descriptor.size() > 2 ? OutlineKind{descriptor[2]} : OutlineKind::unknown;
            object.auxiliary = descriptor.size() > 3 && descriptor[3] == 1;
            object.vertical = object.kind == OutlineKind::cmap && descriptor.size() > 5 && descriptor[5] == 2;
            at += descriptor.size();
        }
        object.data = codecs::tail(whole, at);
        objects.push_back(object);
        patterns = patterns.subspan(whole.size());
    }
    std::stable_partition(objects.begin(), objects.end(), [](const auto& each) { return !each.auxiliary; });
    return objects;
}

// Calls `use` with each id of the Font Name Map and its glyph name or CMap code.
template <typename Use>
void for_each_name(Object object, Use&& use) {
    constexpr std::size_t entry_length = 12;
    const JoinedData joined(object, FieldId::FNN);
    const ByteView map = joined.bytes();
    const ByteView control = required_data(object, FieldId::FNC);
    const std::size_t count = map.empty() || control.size() < 42 ? 0 : codecs::u16(control, 40);
    for (std::size_t entry = 0; entry < count; ++entry) {
        const std::size_t at = 2 + entry * entry_length;
        const std::size_t offset = codecs::u32(map, at + 8);
        const std::size_t length = std::max<std::size_t>(codecs::u8(map, offset), 1);
        use(gcgid_at(map, at), codecs::slice(map, offset + 1, length - 1));
    }
}

void name_glyphs(Object object, CharacterSet& set) {
    for_each_name(object, [&](Gcgid id, ByteView name) {
        if (const auto glyph = set.font->glyph_by_name(codecs::as_text(name))) set.glyphs.emplace(id, *glyph);
    });
    // A font may also call its glyphs by their ids, and then needs no map.
    for (const auto& orientation : set.orientations) {
        if (!orientation) continue;
        for (const auto& [id, place] : orientation->places) {
            if (set.glyphs.contains(id)) continue;
            if (const auto glyph = set.font->glyph_by_name(name_of(id))) set.glyphs.emplace(id, *glyph);
        }
    }
}

void number_glyphs(Object object, const std::vector<OutlineObject>& objects, CharacterSet& set) {
    // A primary CMap comes before the auxiliary ones that it uses, and so overrides them.
    Cmap horizontal;
    Cmap vertical;
    std::for_each(objects.rbegin(), objects.rend(), [&](const OutlineObject& each) {
        if (each.kind == OutlineKind::cmap) (each.vertical ? vertical : horizontal).read(each.data);
    });
    for_each_name(object, [&](Gcgid id, ByteView bytes) {
        if (bytes.size() > 4) return;
        const std::uint32_t code = codecs::unsigned_at(bytes, 0, bytes.size());
        const auto glyph_for = [&](const Cmap& cmap) {
            const auto cid = cmap.find(code);
            return cid ? set.font->glyph_by_cid(*cid) : std::nullopt;
        };
        if (const auto glyph = glyph_for(horizontal)) set.glyphs.emplace(id, *glyph);
        if (const auto glyph = glyph_for(vertical)) {
            set.vertical_glyphs.emplace(id, *glyph);
            set.glyphs.emplace(id, *glyph);
        }
    });
}

}  // namespace

void read_outlines(Object object, bool cid_keyed, CharacterSet& set) {
    const JoinedData patterns(object, FieldId::FNG);
    const std::vector<OutlineObject> objects = outline_objects(patterns.bytes(), cid_keyed);
    const auto program = std::find_if(objects.begin(), objects.end(), [&](const OutlineObject& each) {
        return each.kind == (cid_keyed ? OutlineKind::cid_file : OutlineKind::pfb_file);
    });
    if (program == objects.end()) throw codecs::Error(codecs::ErrorKind::damaged, "it has no font program");
    set.font = render::Font::from_outlines({program->data.begin(), program->data.end()});
    if (cid_keyed) {
        number_glyphs(object, objects, set);
    } else {
        name_glyphs(object, set);
    }
    const auto space = set.font->glyph_by_unicode(' ');
    if (space && set.font->outline(*space).verbs.empty()) set.blank_glyph = space;
}

}  // namespace platen::engine
