#include "render/pdf/font_store.hpp"

#include <algorithm>

namespace platen::render::pdf {
namespace {

bool can_take(const FontDictionary& dictionary, const FontUse& use) {
    return dictionary.plane == use.plane && std::ranges::all_of(use.codes, [&](const FontUse::Code& code) {
               const auto found = dictionary.characters.find(code.code);
               return found == dictionary.characters.end() || found->second == code.unicode;
           });
}

}  // namespace

ObjectNumber FontStore::dictionary_for(const FontUse& use) {
    constexpr std::size_t node_bytes = 64;
    // A font counts for no more than this, so that a few very large ones cannot push each other out on every
    // page.
    constexpr std::size_t heaviest_font = std::size_t{4} << 20;
    constexpr std::ptrdiff_t most_tried = 512;
    Waiting& waiting = waiting_[use.font->id()];
    std::size_t added = waiting.font ? 0 : node_bytes + std::min(use.font->memory_bytes(), heaviest_font);
    if (!waiting.font) waiting.font = use.font;
    waiting.last_use = ++uses_;

    std::vector<FontDictionary>& all = waiting.dictionaries;
    auto chosen = std::find_if(all.end() - std::min(std::ssize(all), most_tried), all.end(),
                               [&](const FontDictionary& dictionary) { return can_take(dictionary, use); });
    if (chosen == all.end()) {
        chosen = all.insert(all.end(), {file_.reserve(), use.plane, {}});
        added += node_bytes;
    }
    for (const FontUse::Code& code : use.codes) {
        if (chosen->characters.try_emplace(code.code, code.unicode).second) added += node_bytes;
    }
    waiting.bytes += added;
    bytes_ += added;
    return chosen->number;
}

void FontStore::limit_memory() {
    constexpr std::size_t budget = std::size_t{48} << 20;
    if (bytes_ > budget) write_until(budget / 2);
}

void FontStore::write_until(std::size_t bytes_left) {
    std::map<std::uint64_t, codecs::Digest> by_use;
    for (const auto& [id, waiting] : waiting_) by_use.emplace(waiting.last_use, id);
    for (const auto& [use, id] : by_use) {
        if (bytes_ <= bytes_left) return;
        const Waiting waiting = std::move(waiting_.extract(id).mapped());
        bytes_ -= waiting.bytes;
        write_font(file_, *waiting.font, waiting.dictionaries);
    }
}

}  // namespace platen::render::pdf
