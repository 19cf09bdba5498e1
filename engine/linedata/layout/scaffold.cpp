// SCAFFOLD: delete.
#include "engine/linedata/layout/formatter.hpp"
namespace platen::engine::linedata {
Formatter::Formatter(const LineOptions&, const RecordForm&, const Workspace&, JobWriter&) {}
void Formatter::take(const Record&) {}
void Formatter::finish() {}
}  // namespace platen::engine::linedata
