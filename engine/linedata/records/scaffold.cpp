// SCAFFOLD: delete.
#include "engine/linedata/records/detection.hpp"
#include "engine/linedata/records/record_reader.hpp"
namespace platen::engine::linedata {
std::string RecordForm::name() const {
    return {};
}
std::optional<RecordForm> detect_records(ReadAhead&, const LineOptions&, const codecs::Limits&, Findings&) {
    return {};
}
RecordReader::RecordReader(codecs::Source&, RecordForm, const codecs::Limits&, Findings&) {}
const Record* RecordReader::next() {
    return nullptr;
}
}  // namespace platen::engine::linedata
