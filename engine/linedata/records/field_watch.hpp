// Follows the structured fields of a file that may be line data, to tell what a record among them means.
#pragma once

#include <vector>

#include "codecs/base/limits.hpp"
#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

class FieldWatch {
public:
    FieldWatch(const LineOptions& options, const codecs::Limits& limits)
        : has_options_(options.any()), most_held_bytes_(limits.resource_bytes) {}

    /// `end` is the offset after the field.
    void take(FieldId id, std::uint64_t end);

    /// Whether a file that has had nothing but fields up to `offset` is AFP.
    [[nodiscard]] bool has_seen_enough(std::uint64_t offset) const;
    /// Whether a page, a resource or another object is open. None of them may hold records.
    [[nodiscard]] bool is_in_object() const { return !open_.empty(); }
    /// Whether an Invoke Data Map or a page definition has come.
    [[nodiscard]] bool calls_for_records() const { return calls_for_records_; }
    [[nodiscard]] bool expects_records() const { return calls_for_records_ || has_options_; }
    /// Whether a page has come, or anything else that is a whole file by itself.
    [[nodiscard]] bool has_composed_object() const { return has_composed_object_; }
    /// Whether what has come could be all of some line data, whose records are blank or missing.
    [[nodiscard]] bool needs_no_text() const;
    [[nodiscard]] bool has_stray_field() const { return has_stray_field_; }
    [[nodiscard]] bool has_definition() const { return has_definition_; }
    [[nodiscard]] std::size_t fields() const { return fields_; }

private:
    bool has_options_;
    std::uint64_t most_held_bytes_;
    std::vector<FieldId> open_;
    std::uint64_t resources_end_ = 0;
    std::size_t fields_ = 0;
    bool calls_for_records_ = false;
    bool has_definition_ = false;
    bool has_composed_object_ = false;
    bool has_page_ = false;
    bool has_stray_field_ = false;  // an End without its Begin
    bool has_loose_field_ = false;  // one that acts on a page of records, outside any object
};

}  // namespace platen::engine::linedata
