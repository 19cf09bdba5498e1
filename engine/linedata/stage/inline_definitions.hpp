// The page and form definitions that a job brings before its first page.
#pragma once

#include "codecs/base/limits.hpp"
#include "engine/datastream/resources/scope.hpp"
#include "engine/linedata/records/read_ahead.hpp"
#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

struct InlineDefinitions {
    std::vector<std::string> page_definitions;  ///< their names, and those of their Begin Resource
    ResourceList form_definitions;

    /// Looks ahead, and reads nothing from `input`. `form` is unset for AFP. Faults are left for the job's
    /// reader to find.
    [[nodiscard]] static InlineDefinitions of(ReadAhead& input, const std::optional<RecordForm>& form,
                                              const codecs::Limits& limits);
};

}  // namespace platen::engine::linedata
