// The MO:DCA that a file of line data stands for, made a page at a time as it is read.
#pragma once

#include <memory>

#include "engine/linedata/layout/formatter.hpp"
#include "engine/linedata/records/record_reader.hpp"

namespace platen::engine::linedata {

class AcifJob;
class TriggerIndexer;

class LineSource final : public codecs::Source {
public:
    /// All must outlive it. `acif` may be null.
    LineSource(codecs::Source& source, const RecordForm& form, const LineOptions& options,
               const Workspace& workspace, const AcifJob* acif, JobWriter& writer);
    ~LineSource() override;

    [[nodiscard]] std::size_t read(std::span<std::uint8_t> buffer) override;

private:
    JobWriter& writer_;
    RecordReader reader_;
    std::unique_ptr<TriggerIndexer> indexer_;  // may be null
    Records* records_ = &reader_;
    Formatter formatter_;
    bool ended_ = false;
};

}  // namespace platen::engine::linedata
