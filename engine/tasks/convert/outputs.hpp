// The serial end of a conversion: takes coded pages in order and keeps the files that they go into.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "codecs/base/input_guard.hpp"
#include "engine/report/file_report.hpp"
#include "engine/tasks/convert/output_name.hpp"
#include "engine/tasks/convert/page_coder.hpp"
#include "engine/tasks/convert/planner.hpp"
#include "engine/tasks/convert/unique_names.hpp"

namespace platen::engine {

class DocumentLog;

/// A file takes its name when its last page is in. One that is open when this is destroyed is dropped.
class Outputs {
public:
    /// `guard` must outlive it. With `makes_folders`, the folders that a name needs are made.
    Outputs(OutputName name, OutputFormat format, const codecs::InputGuard& guard, bool makes_folders = false,
            codecs::Durability durability = codecs::Durability::cached);
    ~Outputs();
    Outputs(const Outputs&) = delete;
    Outputs& operator=(const Outputs&) = delete;

    struct Origin {
        std::uint64_t output_page = 0;  ///< within its job, from 1
        std::uint64_t input_page = 0;   ///< the first on it
        std::uint64_t input_pages = 0;  ///< how many are on it
        const Part* part = nullptr;
        std::vector<const PageGroup*> groups;  ///< the innermost of each page
        std::vector<const Unit*> pages;  ///< all that it shows, even as a copy; for the list of documents
    };

    /// From now on the documents in each file that is completed go into `log`, which must outlive this.
    void list_documents_in(DocumentLog& log) { log_ = &log; }

    /// Throws Error: unwritable; usage where the name cannot take another page.
    void add(const CodedPage& page, const Origin& origin, PageAccount& account);
    /// Moves on to this part. Called for pages that are left out too, it keeps the names those of a whole
    /// run.
    void enter(const Part& part);
    /// The next job's pages are numbered on from this one's `output_pages`. A part or a page of its own that
    /// is still open is completed, or dropped if the job was not.
    void end_job(std::uint64_t output_pages, bool complete);
    /// Completes the open file.
    void finish();
    /// Drops the open file, and takes its pages off the accounts that it was entered in.
    void abandon();

private:
    struct Document;
    struct Entry {
        PageAccount* account;
        std::uint64_t input_pages;
    };

    void add_bookmarks(const PageGroup* group);

    OutputName name_;
    OutputFormat format_;
    const codecs::InputGuard& guard_;
    bool makes_folders_;
    codecs::Durability durability_;
    std::unique_ptr<Document> open_;
    std::vector<Entry> entries_;  // of the open file
    std::uint64_t pages_before_job_ = 0;
    std::uint64_t part_start_ = 0;
    std::string part_name_;
    UniqueNames part_names_;
    std::vector<std::uint64_t> open_groups_;
    DocumentLog* log_ = nullptr;
};

}  // namespace platen::engine
