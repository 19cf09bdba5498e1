// Reads the records of a stream of any size.
#pragma once

#include "codecs/base/files.hpp"
#include "codecs/base/limits.hpp"
#include "engine/linedata/records/record.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

class RecordReader final : public Records {
public:
    RecordReader(codecs::Source& source, RecordForm form, const codecs::Limits& limits, Findings& findings);

    [[nodiscard]] const Record* next() override;
};

}  // namespace platen::engine::linedata
