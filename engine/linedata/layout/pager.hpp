// Cuts line data into pages by one page definition. Conditional processing is here; line descriptors and
// record descriptors each have a class of their own below it.
#pragma once

#include <memory>

#include "engine/linedata/layout/conditions.hpp"
#include "engine/linedata/layout/held_records.hpp"
#include "engine/linedata/layout/job_resources.hpp"
#include "engine/linedata/marks/page_builder.hpp"
#include "engine/linedata/output/job_writer.hpp"

namespace platen::engine::linedata {

/// What a pager works with. All of it outlives the pager.
struct PagerParts {
    const LineOptions& options;
    const RecordForm& form;
    const Workspace& workspace;
    JobResources& resources;
    PageBuilder& builder;
    JobWriter& writer;
};

class Pager {
public:
    virtual ~Pager() = default;
    Pager(const Pager&) = delete;
    Pager& operator=(const Pager&) = delete;

    /// A record of line data, or a structured field that goes on a page. Throws Error (limit).
    void take(const Record& record);

    enum class Ending : std::uint8_t {
        invocation,  ///< by an IDM or IMM
        boundary,    ///< by a page group, a composed page or a document
    };
    /// Ends the page, if there is one. Printing resumes with the first descriptor.
    void end_page(Ending ending, RecordPlace place);
    /// Between pages.
    void invoke_data_map(std::size_t index);
    /// Between pages: JobResources::medium_map() has come into force.
    virtual void note_medium_map() {}
    /// The job has brought a whole page.
    virtual void count_composed_page() {}
    /// After the last page.
    virtual void finish() {}

    /// Whether a record or a field has begun a page that has not ended.
    [[nodiscard]] virtual bool has_page() const = 0;
    [[nodiscard]] const PageDefinition& definition() const { return *definition_; }
    [[nodiscard]] const std::shared_ptr<const PageDefinition>& shared_definition() const {
        return definition_;
    }

protected:
    Pager(const PagerParts& parts, std::shared_ptr<const PageDefinition> definition);

    virtual void lay_out(const Record& record) = 0;
    /// Writes the page, if there is one, and goes to the top of the next. `by` is the condition that ends it.
    virtual void turn_page(const ConditionTester::Verdict* by) = 0;
    /// An IDM or IMM is about to end the page.
    virtual void before_invocation() {}
    virtual void start_data_map() = 0;
    /// Takes back what the records of the subpage have done. They are still held.
    virtual void drop_subpage() = 0;

    /// Tests a field of the record. Of all its tests, the first that is true and has an action counts. A
    /// field that the record does not hold whole is not compared.
    void test(std::size_t control, ByteView field, bool is_whole, const Record& record);
    /// After the tests. If they ask for an action before the record, takes that, lays the record out anew
    /// and returns true.
    [[nodiscard]] bool act_before(const Record& record);
    /// After the record has been placed. Returns whether an action has ended the page.
    [[nodiscard]] bool act_after_line();
    /// Returns whether an action has ended the page.
    [[nodiscard]] bool act_after_subpage();
    /// The records that are held from now on are those of a new subpage.
    void begin_subpage();
    /// Gives the page the tags that wait for it.
    void attach_tags();
    /// Throws Error (limit) for a page that has grown too large.
    void check_page_size(std::size_t bytes) const;

    [[nodiscard]] const PagerParts& parts() const { return parts_; }
    [[nodiscard]] std::size_t data_map_index() const { return data_map_; }
    [[nodiscard]] const DataMap& data_map() const { return definition_->data_maps[data_map_]; }
    [[nodiscard]] HeldRecords& held() { return held_; }
    [[nodiscard]] bool may_lay_out_again() const { return may_lay_out_again_; }

private:
    struct Action {
        ConditionTester::Verdict verdict;
        Condition::Timing timing{};
        RecordPlace place;
    };

    /// Keeps the values that changes are measured from.
    void enter_data_map(std::size_t index);
    void take_tag(const Record& record);
    [[nodiscard]] Condition::Timing timing_of(const ConditionTester::Verdict& verdict) const;
    void act();

    PagerParts parts_;
    std::shared_ptr<const PageDefinition> definition_;
    std::size_t data_map_ = 0;
    ConditionTester tester_;
    bool may_lay_out_again_ = false;  // some condition acts before its subpage

    HeldRecords held_;
    std::size_t subpage_start_ = 0;  // in `held_`
    HeldRecords again_;
    std::optional<Action> action_;
    // These keep a record from setting off actions before itself without end.
    bool line_is_settled_ = false;
    bool subpage_is_settled_ = false;
    std::uint64_t settled_up_to_ = 0;  // a record's number

    HeldRecords waiting_tags_;
    std::optional<bool> tags_lead_;  // they stand before the first record of their page
};

}  // namespace platen::engine::linedata
