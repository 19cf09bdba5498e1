// Puts one record on the page, through its record descriptor and the field descriptors chained to that.
#pragma once

#include <optional>

#include "engine/linedata/record_format/page_axes.hpp"
#include "engine/linedata/record_format/page_count.hpp"
#include "engine/linedata/record_format/page_graphics.hpp"
#include "engine/linedata/record_format/record_fields.hpp"

namespace platen::engine::linedata {

/// The descriptor's baseline, where a relative one is measured from `reference`.
[[nodiscard]] int baseline_of(const Descriptor& descriptor, const Spot& reference, const DataMap& map);

/// How far a record's fields lie below its own baseline. Those that do not move with it are left out.
struct RecordDepth {
    int of_fields = 0;
    int of_text = 0;
};
[[nodiscard]] RecordDepth depth_of(const RecordDescriptor& record, const DataMap& map);

/// The page number that the last of a record's fields to do so sets.
[[nodiscard]] std::optional<std::uint16_t> page_number_set_by(const RecordDescriptor& record,
                                                              const DataMap& map);

class RecordPrinter {
public:
    /// All must outlive it.
    RecordPrinter(const RecordForm& form, PageBuilder& page, PageGraphics& graphics, PageCount& count,
                  Findings& findings)
        : page_(page), graphics_(graphics), count_(count), findings_(findings), fields_(form) {}

    struct Task {
        const RecordDescriptor& descriptor;
        IdentifiedRecord record;  ///< empty for a default header or trailer
        RecordPlace place;
        Spot reference;  ///< for a relative baseline
        bool may_reset_page_number = true;
    };
    /// Gives the position of the record descriptor itself.
    Spot print(const Task& task, const DataMap& map);
    void leave_page() { pen_.reset(); }

private:
    Spot print_one(const RecordDescriptor& descriptor, const Spot& reference, const DataMap& map,
                   RecordPlace place);

    PageBuilder& page_;
    PageGraphics& graphics_;
    PageCount& count_;
    Findings& findings_;
    RecordFields fields_;
    std::optional<Spot> pen_;  // where the last descriptor ended
};

}  // namespace platen::engine::linedata
