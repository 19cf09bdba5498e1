// Follows a job's page groups and index tags, and gives each page its own. A tag may stand in its page or
// group, in a document index that points to them, or in both.
#pragma once

#include <memory>
#include <utility>

#include "engine/datastream/job/index.hpp"

namespace platen::engine {

class IndexElements;

class Indexer {
public:
    /// `forced` is the code page of all tags, whatever they declare.
    Indexer(std::optional<Ccsid> forced, std::uint64_t most_bytes);
    ~Indexer();

    /// Takes the document index in a file of its own, in place of any in the job. Throws Error: unreadable,
    /// limit.
    void load(const std::string& path, Findings& findings);
    /// Sees each field of the job before the others do, since an index points to a page by what precedes it.
    void count(const Field& field) {
        ++passed_.fields;
        passed_.data_bytes += std::exchange(last_data_bytes_, field.data.size());
    }
    /// Takes each Begin and End outside resources; `depth` counts the object itself.
    void open(const Field& begin, std::size_t depth, Findings& findings);
    void close(FieldId begin, std::size_t depth);
    /// Takes a TLE or an IEL.
    void add(const Field& field, Findings& findings);
    /// Reports the tags that no page has claimed. In a file that is only an index, they are its tags.
    void finish(Findings& findings);

    /// The innermost open group; null if there is none.
    [[nodiscard]] const std::shared_ptr<const PageGroup>& group() const { return group_; }
    /// Moves the tags since the last call into `tags`, which must be empty.
    void hand_over(std::vector<IndexTag>& tags) { std::swap(tags, tags_); }

private:
    /// What lies before a field.
    struct Passed {
        std::uint64_t fields = 0;
        std::uint64_t data_bytes = 0;
        std::uint64_t file_bytes = 0;
        std::uint64_t pages = 0;
    };

    [[nodiscard]] Ccsid code_page() const {
        return code_pages_.empty() ? Ccsid::international : code_pages_.back().second;
    }
    [[nodiscard]] std::string name_of_begin(const Field& begin) const;
    void note_code_page(const Field& begin, std::size_t depth);
    void claim_element(const Field& begin, Findings& findings);
    void add_tag(IndexTag tag);
    void add_claimed_tags();

    std::optional<Ccsid> forced_;
    std::uint64_t most_bytes_;
    std::vector<std::pair<std::size_t, Ccsid>> code_pages_;  // declared by the object at each depth
    std::shared_ptr<const PageGroup> group_;
    std::vector<IndexTag> tags_;
    std::uint64_t pages_ = 0;  // that have ended
    bool in_page_ = false;

    bool in_index_ = false;
    std::unique_ptr<IndexElements> index_;
    std::vector<IndexTag> claimed_;  // by the newest page or group; held back until its own tags are known
    Passed passed_;                  // only its fields and their data are kept up
    std::uint64_t last_data_bytes_ = 0;
    Passed before_document_;
};

}  // namespace platen::engine
