// Tells line data from all other input, and finds how it holds its records.
#pragma once

#include "codecs/base/limits.hpp"
#include "engine/linedata/records/read_ahead.hpp"
#include "engine/linedata/records/record.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

/// Nothing if the input is for the job reader, to read or to refuse. Throws Error (unreadable) for line data
/// that only an option can settle.
[[nodiscard]] std::optional<RecordForm> detect_records(ReadAhead& input, const LineOptions& options,
                                                       const codecs::Limits& limits, Findings& findings);

/// Whether the input is line data, settled or not, and shows no structured fields.
[[nodiscard]] bool is_plain_line_data(ReadAhead& input, const LineOptions& options);

}  // namespace platen::engine::linedata
