#include "engine/linedata/stage/line_source.hpp"

#include "engine/linedata/stage/acif_job.hpp"

namespace platen::engine::linedata {

LineSource::LineSource(codecs::Source& source, const RecordForm& form, const LineOptions& options,
                       const Workspace& workspace, const AcifJob* acif, JobWriter& writer)
    : writer_(writer),
      reader_(source, form, workspace.limits(), writer.findings()),
      indexer_(acif != nullptr ? acif->index(reader_, form) : nullptr),
      formatter_(options, form, workspace, writer) {
    if (acif != nullptr && acif->form_definition()) formatter_.use_form_definition(acif->form_definition());
    if (!indexer_) return;
    records_ = indexer_.get();
    writer.group_by(indexer_->grouping());
}

LineSource::~LineSource() = default;

std::size_t LineSource::read(std::span<std::uint8_t> buffer) {
    std::size_t filled = 0;
    while (filled < buffer.size() && (writer_.bytes_ready() != 0 || !ended_)) {
        if (writer_.bytes_ready() != 0) {
            filled += writer_.take(buffer.subspan(filled));
        } else if (const Record* record = records_->next()) {
            formatter_.take(*record);
        } else {
            ended_ = true;
            formatter_.finish();
        }
    }
    return filled;
}

}  // namespace platen::engine::linedata
