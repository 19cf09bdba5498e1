// Prints the records of a page by their line descriptors, once the carriage has placed them.
#pragma once

#include "engine/linedata/layout/pager.hpp"
#include "engine/linedata/pagedef/default_layout.hpp"

namespace platen::engine::linedata {

class LinePrinter {
public:
    /// `layout` is set if the definition is the default layout's.
    LinePrinter(const PagerParts& parts, std::shared_ptr<const PageDefinition> definition,
                std::optional<DefaultLayout> layout);

    /// Writes a page. `place` stands for one without records. Throws Error (limit).
    void print(const HeldRecords& records, const DataMap& map, RecordPlace place);
    /// For records that have made no page.
    void pass_over(const HeldRecords& records);

private:
    /// Null if the page fits the default layout, or has another.
    [[nodiscard]] const DefaultLayout* wider_layout_for(const HeldRecords& records);
    void print_line(const Record& record, const CarriageStop& stop, const DataMap& map);
    void check_length(const Record& record, std::size_t line, const DataMap& map);
    void check_placing(const Placing& placing, RecordPlace place);
    void report_turn(RecordPlace place);
    /// Without trailing blanks.
    [[nodiscard]] ByteView trimmed(ByteView text) const;
    [[nodiscard]] std::size_t columns_of(ByteView text) const;

    PagerParts parts_;
    std::shared_ptr<const PageDefinition> definition_;
    std::optional<DefaultLayout> layout_;
    std::optional<DefaultLayout> wider_;  // the last that was needed
    int baseline_ = 0;                    // of the last descriptor that printed
};

}  // namespace platen::engine::linedata
