#include "render/pdf/bookmarks.hpp"

#include <fmt/format.h>

#include <vector>

#include "render/pdf/syntax.hpp"

namespace platen::render::pdf {
namespace {

/// An item's relatives, by place: the root is 0, which also means none, and bookmark n is n + 1.
struct OutlineLinks {
    std::uint32_t parent = 0;
    std::uint32_t previous = 0;
    std::uint32_t next = 0;
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    std::uint32_t children = 0;
};

}  // namespace

void Bookmarks::add(std::string_view title, int depth) {
    bookmarks_.push_back({std::string(title), depth, 0});
}

void Bookmarks::point_at(ObjectNumber page) {
    for (; placed_ < bookmarks_.size(); ++placed_) bookmarks_[placed_].page = page;
}

std::optional<ObjectNumber> Bookmarks::write(ObjectFile& file) const {
    if (placed_ == 0) return std::nullopt;
    std::vector<OutlineLinks> links(placed_ + 1);
    for (std::uint32_t item = 1; item < links.size(); ++item) {
        std::uint32_t above = item - 1;
        while (above != 0 && bookmarks_[above - 1].depth >= bookmarks_[item - 1].depth)
            above = links[above].parent;
        OutlineLinks& parent = links[above];
        links[item].parent = above;
        links[item].previous = parent.last;
        (parent.last != 0 ? links[parent.last].next : parent.first) = item;
        parent.last = item;
        ++parent.children;
    }

    const ObjectNumber root = file.reserve(links.size());
    for (std::uint32_t item = 0; item < links.size(); ++item) {
        const OutlineLinks& its = links[item];
        std::string entries = item == 0
                                  ? "/Type/Outlines"
                                  : fmt::format("/Title{}/Parent {} 0 R/Dest[{} 0 R/XYZ null null null]",
                                                text_string(bookmarks_[item - 1].title), root + its.parent,
                                                bookmarks_[item - 1].page);
        if (its.previous != 0) entries += fmt::format("/Prev {} 0 R", root + its.previous);
        if (its.next != 0) entries += fmt::format("/Next {} 0 R", root + its.next);
        if (its.children != 0) {
            // A negative count shows an item closed.
            entries += fmt::format("/First {} 0 R/Last {} 0 R/Count {}{}", root + its.first, root + its.last,
                                   item == 0 ? "" : "-", its.children);
        }
        file.write(root + item, entries);
    }
    return root;
}

}  // namespace platen::render::pdf
