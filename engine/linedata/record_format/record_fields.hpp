// What each descriptor of a chain takes from one record.
#pragma once

#include <vector>

#include "engine/linedata/marks/text_encoding.hpp"
#include "engine/linedata/record_format/record_ids.hpp"

namespace platen::engine::linedata {

class RecordFields {
public:
    /// `form` must outlive it.
    explicit RecordFields(const RecordForm& form) : form_(form), encodings_(form) {}

    /// The record's bytes must last while its fields are asked for. Without a layout it has no delimiter.
    void read(const IdentifiedRecord& record, const DataMap& map);
    /// Positions count from the end of the id, or from the start of a numbered field.
    [[nodiscard]] LineText text_for(const RecordDescriptor& descriptor) const;

private:
    [[nodiscard]] std::size_t find_delimiter(std::size_t from, std::string_view delimiter) const;

    const RecordForm& form_;
    TextEncodings encodings_;
    const DataMap* map_ = nullptr;
    ByteView id_;
    ByteView content_;
    std::vector<ByteView> delimited_;  // empty if the record's descriptor has no delimiter
};

}  // namespace platen::engine::linedata
