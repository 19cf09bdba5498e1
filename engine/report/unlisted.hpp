// Resources are checked once more as they go out of scope, for the sake of those that no page uses.
#pragma once

#include <algorithm>

#include "engine/report/findings.hpp"

namespace platen::engine {

/// Adds those of `found` whose code and place are not in `listed` yet.
inline void merge_unlisted(Findings& listed, const Findings& found) {
    for (const Finding& finding : found.all()) {
        const auto same = [&](const Finding& other) {
            return other.code == finding.code && other.offset == finding.offset &&
                   other.source == finding.source;
        };
        if (std::ranges::none_of(listed.all(), same)) listed.take(finding);
    }
}

}  // namespace platen::engine
