// The document outline (ISO 32000-1, 12.3.3). Items link both ways, so all are kept until the end.
#pragma once

#include <deque>
#include <optional>
#include <string>

#include "render/pdf/object_file.hpp"

namespace platen::render::pdf {

class Bookmarks {
public:
    void add(std::string_view title, int depth);
    /// Points the bookmarks added since the last call at this page.
    void point_at(ObjectNumber page);
    /// Gives the outline's root, if there is a bookmark with a page.
    [[nodiscard]] std::optional<ObjectNumber> write(ObjectFile& file) const;

private:
    struct Bookmark {
        std::string title;
        int depth = 0;
        ObjectNumber page = 0;
    };

    std::deque<Bookmark> bookmarks_;
    std::size_t placed_ = 0;  // how many have a page
};

}  // namespace platen::render::pdf
