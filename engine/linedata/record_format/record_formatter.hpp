// Lays out record format line data, in which each record's id picks its record descriptor (Line Data
// Reference, chapter 5, "Record Descriptor"). The caller begins, finishes and writes the pages:
//
//     if (formatter.needs_of(record).page_end && a page is open) { formatter.end_page(); write the page; }
//     if (formatter.needs_of(record).page && no page is open) page.begin(...);
//     formatter.take(record);
#pragma once

#include <memory>
#include <span>

#include "engine/linedata/marks/page_builder.hpp"

namespace platen::engine::linedata {

class RecordFormatter {
public:
    /// All must outlive it. A data map must be invoked before anything else.
    RecordFormatter(const LineOptions& options, const RecordForm& form, PageBuilder& page,
                    Findings& findings);
    ~RecordFormatter();
    RecordFormatter(const RecordFormatter&) = delete;
    RecordFormatter& operator=(const RecordFormatter&) = delete;

    /// Between pages. `data_map` is an index in the definition's. Each data map keeps its saved headers and
    /// trailer, until another definition is given.
    void invoke(const std::shared_ptr<const PageDefinition>& definition, std::size_t data_map);
    /// Between pages, after invoke(), for each medium map that comes into force, since page numbers may count
    /// its constant pages. An empty name means the first among the form definition's fields, which may be
    /// none.
    void invoke_medium_map(Object form_definition, std::string_view name);

    /// A field of a record, for conditional processing.
    struct Test {
        const Descriptor& descriptor;  ///< it has `control`
        ByteView field;                ///< short or empty where the record is
    };
    /// In the order of their chain. Valid until the next call, and while the record is.
    [[nodiscard]] std::span<const Test> tests_of(const Record& record);

    struct Needs {
        bool page_end = false;  ///< any open page must end first: by New Page, overflow or end space
        bool page = false;      ///< a page must be open when it is taken
    };
    /// Ask again if the data map changes.
    [[nodiscard]] Needs needs_of(const Record& record);
    /// Prints a record that is no structured field, or saves it as a header or trailer, or reports it.
    void take(const Record& record);

    /// Adds the header, the trailer and the graphics to the open page, and counts it. Every page of the data
    /// map needs this before it is finished, whatever ends it.
    void end_page(RecordPlace place);
    /// Forgets all records since the last end_page() or invoke(), even those that needed no page, so that
    /// they can be taken again.
    void drop_page();
    /// For a page that the job brings whole.
    void count_composed_page();
    /// After the last page. Reports the headers and trailers that were never printed.
    void finish();

    /// What mixed-mode fields are placed from: the last body record of the page, or else its margins' corner.
    struct Current {
        const Descriptor& descriptor;
        LinePosition position;
    };
    [[nodiscard]] Current current() const;
    /// About how many bytes of graphics wait for end_page().
    [[nodiscard]] std::size_t waiting_bytes() const;

private:
    class Work;
    std::unique_ptr<Work> work_;
};

}  // namespace platen::engine::linedata
