// Checks the page definitions in a file of AFP, which the job reader passes over.
#pragma once

#include "engine/linedata/pagedef/collector.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine {

class DefinitionCheck {
public:
    explicit DefinitionCheck(const codecs::Limits& limits)
        : collector_(limits), findings_(Strictness::strict, limits.findings) {}

    /// For every field of the file. Throws Error (limit).
    void take(const Field& field) {
        if (!collector_.heeds(field.id)) return;
        if (auto ended = collector_.take(field)) check(*ended);
    }
    /// All that was found.
    [[nodiscard]] const Findings& finish();

private:
    void check(linedata::CollectedDefinition& collected);

    linedata::DefinitionCollector collector_;
    Findings findings_;
};

}  // namespace platen::engine
