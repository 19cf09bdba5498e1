#include "engine/pages/sheet/imposer.hpp"

namespace platen::engine {

bool Sheet::prints(std::size_t side) const {
    for (std::size_t index = 0; index < slots.size(); ++index) {
        const MediumMap::Slot& slot = medium->slots[index];
        if (slot.side == side &&
            (slots[index] || !slot.overlays.empty() || !medium->sides.at(side).overlays.empty()))
            return true;
    }
    return medium->sides.at(side).constant && !medium->sides.at(side).overlays.empty();
}

std::vector<const Unit*> Sheet::pages() const {
    std::vector<const Unit*> units;
    for (const auto& unit : slots) {
        if (unit) units.push_back(unit.get());
    }
    return units;
}

Imposer::Imposer() : plain_(std::make_shared<MediumMap>()) {}

void Imposer::add(std::unique_ptr<Unit> page, bool fresh_sheet) {
    if (fresh_sheet || !page->invoked.empty()) eject();
    insert_constant_sheets(*page);
    last_page_ = page->number;
    while (page) {
        if (open_.slots.empty()) {
            // A page is never dropped for want of a place: under a map that has none, it gets a plain sheet.
            open_ = {page->medium && page->medium->takes_pages() ? page->medium : plain_,
                     page->resources,
                     {},
                     page->number};
        }
        const bool takes_page = open_.medium->slots[open_.slots.size()].takes_page;
        open_.slots.push_back(takes_page ? std::exchange(page, nullptr) : nullptr);
        if (open_.slots.size() == open_.medium->slots.size()) eject();
    }
}

void Imposer::finish(const Unit& end) {
    eject();
    insert_constant_sheets(end);
}

void Imposer::insert_constant_sheets(const Unit& unit) {
    for (const auto& map : unit.invoked) {
        if (!map || map->takes_pages()) continue;
        Sheet& sheet = complete_.emplace_back(
            Sheet{map, unit.resources, {}, unit.number != 0 ? unit.number : last_page_});
        sheet.slots.resize(map->slots.size());
    }
}

void Imposer::eject() {
    if (!open_.slots.empty()) complete_.push_back(std::exchange(open_, {}));
}

std::optional<Sheet> Imposer::take() {
    if (complete_.empty()) return std::nullopt;
    Sheet sheet = std::move(complete_.front());
    complete_.pop_front();
    return sheet;
}

}  // namespace platen::engine
