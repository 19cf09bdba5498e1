// Makes pages of record format line data. There each page is one subpage.
#pragma once

#include "engine/linedata/layout/pager.hpp"
#include "engine/linedata/record_format/record_formatter.hpp"

namespace platen::engine::linedata {

class RecordPager final : public Pager {
public:
    RecordPager(const PagerParts& parts, std::shared_ptr<const PageDefinition> definition);

    [[nodiscard]] bool has_page() const override { return has_page_; }
    void note_medium_map() override;
    void count_composed_page() override { formatter_.count_composed_page(); }
    void finish() override { formatter_.finish(); }

private:
    void lay_out(const Record& record) override;
    void turn_page(const ConditionTester::Verdict* by) override;
    void start_data_map() override;
    void drop_subpage() override;

    void open_page(RecordPlace place);
    void note_taken(const Record& record);

    RecordFormatter formatter_;
    bool has_page_ = false;
    RecordPlace last_place_;
};

}  // namespace platen::engine::linedata
