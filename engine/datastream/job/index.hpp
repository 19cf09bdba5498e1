// Page groups and index tags: what says which pages belong together, and to whom.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/datastream/modca/field.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/modca/triplets.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine {

struct IndexTag {
    /// Tells tags of one name apart, and ranks them.
    struct Qualifier {
        std::uint32_t sequence = 0;
        std::uint32_t level = 0;
    };

    std::string name;
    std::string value;
    std::uint64_t offset = 0;
    std::uint64_t page = 0;  ///< the page that it is on, or else the next one
    bool on_group = false;
    std::string group;  ///< the name of the innermost page group
    std::optional<Qualifier> qualifier;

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

/// The code page that the triplet declares, if it is an X'01'.
[[nodiscard]] std::optional<Ccsid> code_page_in(const Triplet& triplet);
/// The text without blanks and nulls at its end.
[[nodiscard]] std::string without_padding(const std::string& text);
/// A name as UTF-8, read in code page 500 if its own is unknown.
[[nodiscard]] std::string name_in_code_page(ByteView bytes, Ccsid code_page);

}  // namespace platen::engine
