// The MO:DCA that a file of line data stands for, made a page at a time as it is read.
#pragma once

#include <memory>

#include "engine/linedata/layout/formatter.hpp"
#include "engine/linedata/records/record_reader.hpp"

namespace platen::engine::linedata {

class LineSource final : public codecs::Source {
public:
    /// All must outlive it.
    LineSource(codecs::Source& source, const RecordForm& form, const LineOptions& options,
               const Workspace& workspace, JobWriter& writer);

    [[nodiscard]] std::size_t read(std::span<std::uint8_t> buffer) override;

private:
    JobWriter& writer_;
    RecordReader reader_;
    Records* records_ = &reader_;
    Formatter formatter_;
    bool ended_ = false;
};

}  // namespace platen::engine::linedata
