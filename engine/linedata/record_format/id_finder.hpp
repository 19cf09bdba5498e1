// Settles where in its records a job has their ids. The record reader can only guess whether a first byte is
// a carriage control, since an id may start with the same characters, but the data map knows the ids.
#pragma once

#include <optional>
#include <vector>

#include "engine/linedata/record_format/record_ids.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine::linedata {

class IdFinder {
public:
    /// All must outlive it.
    IdFinder(const LineOptions& options, const RecordForm& form, Findings& findings);

    /// The record from its id on, until the next call. The first record whose id is known settles it for the
    /// job.
    [[nodiscard]] ByteView data_of(const Record& record, const RecordIds& ids);

private:
    [[nodiscard]] ByteView shifted_data(const Record& record, int shift);
    void report(int shift, RecordPlace place);

    const RecordForm& form_;
    Findings& findings_;
    std::vector<int> shifts_;  // the places to try, from the start of Record::data
    std::optional<int> settled_;
    Bytes joined_;
};

}  // namespace platen::engine::linedata
