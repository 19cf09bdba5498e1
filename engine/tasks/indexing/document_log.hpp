// Follows pages into their output files, and lists the documents there. A long list goes to a spool file.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "codecs/base/files.hpp"
#include "codecs/base/spool_file.hpp"
#include "engine/tasks/indexing/tag_set.hpp"

namespace platen::engine {

/// A run of pages in one output file.
struct ListedDocument {
    std::string file;
    std::uint64_t first_page = 0;  ///< in `file`, from 1
    std::uint64_t pages = 0;
    std::string group;                                      ///< its page group's name, if it has one
    std::vector<std::pair<std::string, std::string>> tags;  ///< names and values; a name may repeat
};

/// One thread uses it at a time. All may throw Error (unwritable).
class DocumentLog {
public:
    /// `index_file` is the one that it is for. With `split_by`, each part is one document.
    DocumentLog(const std::string& index_file, std::string split_by);

    /// These two throw Error (usage) for an output that the index file cannot stand beside, or describe.
    void begin_file(const std::string& path);
    /// The file's next page shows `pages`. They are in the part that starts at the input's page `part_start`.
    void add_page(std::span<const Unit* const> pages, std::uint64_t part_start,
                  const std::optional<std::string>& part_value);
    void end_job() { end_document(); }
    /// Keeps the documents of the file that was last begun, or forgets them.
    void keep_file();
    void drop_file();

    /// Adds one from a file that is complete.
    void add(const ListedDocument& document);
    /// Visits those that are kept, in order.
    void for_each(const std::function<void(const ListedDocument&)>& visit) const;
    [[nodiscard]] bool empty() const { return kept_.empty(); }

    /// Writes those that are kept, with their files' paths from `folder`.
    void save(codecs::Sink& out, const std::string& folder) const;
    /// Adds what `save` wrote.
    void load(codecs::Source& saved, const std::string& folder);

private:
    class Reader;
    /// A document's page group by its offset, or its part by its first page. None for pages in neither.
    using Key = std::optional<std::uint64_t>;

    [[nodiscard]] std::uint64_t size() const { return (spool_ ? spool_->size() : 0) + held_.size(); }
    void begin_document();
    void end_document();
    void put(const ListedDocument& document);

    std::string index_file_;
    bool needs_whole_files_;
    std::string split_by_;

    std::string file_;
    std::uint64_t pages_in_file_ = 0;
    std::uint64_t file_start_ = 0;  // of its documents, among all the log's bytes
    std::optional<ListedDocument> open_;
    bool open_has_pages_ = false;  // of the input
    Key open_key_;
    TagSet open_tags_;

    std::optional<codecs::SpoolFile> spool_;
    codecs::Bytes held_;                                         // what follows the spool file's bytes
    std::vector<std::pair<std::uint64_t, std::uint64_t>> kept_;  // where each stretch begins and ends
};

/// Whether both paths lead to one file, though it may not be there yet.
[[nodiscard]] bool is_same_path(const std::string& one, const std::string& other);

}  // namespace platen::engine
