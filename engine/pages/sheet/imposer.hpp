// Puts pages onto sheets, as their medium maps say.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "engine/datastream/job/unit.hpp"

namespace platen::engine {

struct Sheet {
    std::shared_ptr<const MediumMap> medium;  ///< never null
    std::shared_ptr<const Resources> resources;
    /// One for each of the medium's slots that has been reached; null in a slot that takes no page.
    std::vector<std::unique_ptr<Unit>> slots;
    std::uint64_t first_page = 0;  ///< on a sheet without pages, the next in the job

    /// Whether anything is printed on the front (0) or the back (1). A blank back is no output page.
    [[nodiscard]] bool prints(std::size_t side) const;
    [[nodiscard]] std::vector<const Unit*> pages() const;
};

class Imposer {
public:
    Imposer();

    /// Places a page; with `fresh_sheet`, as the first on its sheet.
    void add(std::unique_ptr<Unit> page, bool fresh_sheet);
    void finish(const Unit& end);
    /// The next complete sheet.
    [[nodiscard]] std::optional<Sheet> take();

private:
    void insert_constant_sheets(const Unit& unit);
    void eject();

    std::shared_ptr<const MediumMap> plain_;
    Sheet open_;
    std::deque<Sheet> complete_;
    std::uint64_t last_page_ = 0;
};

}  // namespace platen::engine
