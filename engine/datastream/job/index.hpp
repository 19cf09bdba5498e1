// Page groups and index tags: what says which pages belong together, and to whom.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/datastream/modca/field.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine {

struct IndexTag {
    std::string name;
    std::string value;
    std::uint64_t offset = 0;
    std::uint64_t page = 0;  ///< the page that it is on, or else the next one
    bool on_group = false;
    std::string group;  ///< the name of the innermost page group

    /// Reads a TLE. `inherited` is the code page that the objects around it declare; `forced` overrides all.
    [[nodiscard]] static IndexTag read(const Field& tle, Ccsid inherited, std::optional<Ccsid> forced,
                                       Findings& findings);
};

struct PageGroup {
    std::string name;
    std::uint64_t offset = 0;    ///< of its Begin, by which it is known
    std::vector<IndexTag> tags;  ///< those that come before the page which refers to it
    std::shared_ptr<const PageGroup> outer;
};

}  // namespace platen::engine
