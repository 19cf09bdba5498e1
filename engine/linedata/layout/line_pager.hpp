// Makes pages of traditional line data, whose carriage controls lead through line descriptors.
#pragma once

#include "engine/linedata/layout/line_printer.hpp"
#include "engine/linedata/layout/pager.hpp"

namespace platen::engine::linedata {

class LinePager final : public Pager {
public:
    /// `layout` is set if the definition is the default layout's.
    LinePager(const PagerParts& parts, std::shared_ptr<const PageDefinition> definition,
              std::optional<DefaultLayout> layout);

    [[nodiscard]] bool has_page() const override { return has_marks_; }

private:
    void lay_out(const Record& record) override;
    void turn_page(const ConditionTester::Verdict* by) override;
    void before_invocation() override;
    void start_data_map() override;
    void drop_subpage() override;

    void test_line(const Record& record);
    /// Returns whether a condition has ended the page, so that the movement has not been made. Only machine
    /// controls can feed a whole page without printing on it.
    bool pass(const Carriage::Passage& passage, bool feeds_blank_page);
    void feed_form();
    void write_page(bool even_if_blank);

    LinePrinter printer_;
    std::vector<std::optional<Carriage>> carriages_;  // for each data map, once it is used
    Carriage* carriage_ = nullptr;
    Carriage::Top top_;  // of the next page that an action or an invocation starts
    RecordPlace last_place_;
    bool has_marks_ = false;
    bool had_marks_before_subpage_ = false;
    bool has_had_line_ = false;
    bool skip_has_begun_page_ = false;
};

}  // namespace platen::engine::linedata
