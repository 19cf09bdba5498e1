#include "engine/linedata/record_format/id_finder.hpp"

#include <algorithm>

#include "engine/linedata/record_format/rules.hpp"

namespace platen::engine::linedata {

IdFinder::IdFinder(const LineOptions& options, const RecordForm& form, Findings& findings)
    : form_(form), findings_(findings), shifts_{0} {
    // Record format has no table reference characters, so a print server takes that byte for the id's first.
    if (form.table_references) shifts_.push_back(-1);
    if (!options.control) shifts_.push_back(form.control == CarriageControl::none ? 1 : shifts_.back() - 1);
}

ByteView IdFinder::data_of(const Record& record, const RecordIds& ids) {
    if (settled_) return shifted_data(record, *settled_);
    for (const int shift : shifts_) {
        const ByteView data = shifted_data(record, shift);
        if (data.empty() || ids.identify(data).layout == nullptr) continue;
        settled_ = shift;
        report(shift, record.place);
        return data;
    }
    return record.written;
}

// Tabs are not expanded, since they may be delimiters.
ByteView IdFinder::shifted_data(const Record& record, int shift) {
    if (shift >= 0) return codecs::tail(record.written, static_cast<std::size_t>(shift));
    const ByteView controls = record.bytes.first(record.bytes.size() - record.data.size());
    joined_.clear();
    codecs::append(joined_, controls.last(std::min(controls.size(), static_cast<std::size_t>(-shift))));
    codecs::append(joined_, record.written);
    return joined_;
}

void IdFinder::report(int shift, RecordPlace place) {
    if (form_.table_references && shift >= 0) {
        findings_.add(
            rules::line_record_trc,
            place.of({.message = "the records have table reference characters, which record format lacks",
                      .action = "they are passed over, and the record descriptors pick the fonts"}));
    }
    if (shift > 0) {
        findings_.add(rules::line_record_id_place,
                      place.of({.message = "the record ids start one byte later than was expected",
                                .action = "the byte before them is taken for a carriage control"}));
    } else if (shift < 0) {
        findings_.add(rules::line_record_id_place,
                      place.of({.message = "what was taken for a control is the start of the record ids",
                                .action = "it is read as part of them"}));
    }
}

}  // namespace platen::engine::linedata
