#include "engine/tasks/indexing/document_log.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "codecs/base/error.hpp"
#include "engine/tasks/indexing/index_options.hpp"

namespace platen::engine {
namespace {

constexpr std::size_t most_held_log_bytes = 256 << 10;
constexpr std::size_t most_tags_of_a_document = 16'000;

// Seven bits a byte, the low ones first. The high bit says that more follow.
constexpr int log_digit_bits = 7;
constexpr std::uint8_t log_number_goes_on = 0x80;

void put_log_number(Bytes& out, std::uint64_t number) {
    for (; number >= log_number_goes_on; number >>= log_digit_bits)
        out.push_back(static_cast<std::uint8_t>(number | log_number_goes_on));
    out.push_back(static_cast<std::uint8_t>(number));
}

void put_log_text(Bytes& out, std::string_view text) {
    put_log_number(out, text.size());
    codecs::append(out, codecs::as_bytes(text));
}

void put_listed_document(Bytes& out, const ListedDocument& document) {
    put_log_text(out, document.file);
    put_log_number(out, document.first_page);
    put_log_number(out, document.pages);
    put_log_text(out, document.group);
    put_log_number(out, document.tags.size());
    for (const auto& [name, value] : document.tags) {
        put_log_text(out, name);
        put_log_text(out, value);
    }
}

/// Reads what put_listed_document wrote.
class ListedDocuments {
public:
    explicit ListedDocuments(codecs::Source& source) : source_(source) {}

    [[nodiscard]] bool next(ListedDocument& document) {
        if (!has_more()) return false;
        document = {.file = text(), .first_page = number(), .pages = number(), .group = text()};
        for (std::uint64_t count = number(); count > 0; --count) document.tags.push_back({text(), text()});
        return true;
    }

private:
    bool has_more() {
        if (rest_.empty()) rest_ = ByteView(buffer_).first(source_.read(buffer_));
        return !rest_.empty();
    }
    ByteView take(std::uint64_t most) {
        if (!has_more())
            throw codecs::Error(codecs::ErrorKind::unreadable, "a list of documents is cut short");
        const ByteView taken = rest_.first(std::min<std::uint64_t>(most, rest_.size()));
        rest_ = rest_.subspan(taken.size());
        return taken;
    }
    std::uint64_t number() {
        std::uint64_t number = 0;
        std::uint8_t byte = log_number_goes_on;
        for (int shift = 0; byte >= log_number_goes_on && shift < 64; shift += log_digit_bits) {
            byte = take(1).front();
            number |= static_cast<std::uint64_t>(byte % log_number_goes_on) << shift;
        }
        return number;
    }
    std::string text() {
        std::string text;
        for (const std::uint64_t size = number(); text.size() < size;)
            text += codecs::as_text(take(size - text.size()));
        return text;
    }

    codecs::Source& source_;
    Bytes buffer_ = Bytes(16 << 10);
    ByteView rest_;
};

// A group around tagged ones only bundles documents, and one without tags is only a part of a document.
const PageGroup* document_group_of(const Unit& page) {
    const PageGroup* group = page.group.get();
    while (group != nullptr && group->tags.empty() && group->outer) group = group->outer.get();
    return group;
}

}  // namespace

/// One stretch of the log's bytes.
class DocumentLog::Reader final : public codecs::Source {
public:
    Reader(const DocumentLog& log, std::uint64_t begin, std::uint64_t end)
        : log_(log), at_(begin), end_(end) {}

    std::size_t read(std::span<std::uint8_t> buffer) override {
        buffer = buffer.first(std::min<std::uint64_t>(buffer.size(), end_ - at_));
        const std::uint64_t spooled = log_.size() - log_.held_.size();
        const std::size_t from_spool =
            std::min<std::uint64_t>(buffer.size(), spooled - std::min(at_, spooled));
        if (from_spool != 0) log_.spool_->read(at_, buffer.first(from_spool));
        if (from_spool != buffer.size()) {
            std::ranges::copy(
                ByteView(log_.held_).subspan(at_ + from_spool - spooled, buffer.size() - from_spool),
                buffer.subspan(from_spool).begin());
        }
        at_ += buffer.size();
        return buffer.size();
    }

private:
    const DocumentLog& log_;
    std::uint64_t at_;
    std::uint64_t end_;
};

DocumentLog::DocumentLog(const std::string& index_file, std::string split_by)
    : index_file_(index_file),
      needs_whole_files_(index_format_of(index_file) == IndexFormat::generic),
      split_by_(std::move(split_by)) {}

void DocumentLog::begin_file(const std::string& path) {
    if (is_same_path(path, index_file_))
        throw codecs::Error(codecs::ErrorKind::usage, "--index-file names an output; give it another name",
                            {path});
    if (needs_whole_files_ && (path == "-" || path.find_first_of("\r\n") != std::string::npos)) {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            "--index-file: a generic index (.ind) cannot name standard output, or a file with a "
            "line end in its name");
    }
    file_ = path;
    pages_in_file_ = 0;
}

void DocumentLog::add_page(std::span<const Unit* const> pages, std::uint64_t part_start,
                           const std::optional<std::string>& part_value) {
    ++pages_in_file_;
    // A side without pages goes with the document before it, or else with the next.
    if (!open_) begin_document();
    if (pages.empty()) ++open_->pages;
    for (const Unit* page : pages) {
        const PageGroup* group = document_group_of(*page);
        const Key key = !split_by_.empty() ? Key(part_start) : group != nullptr ? Key(group->offset) : Key();
        if (open_has_pages_ && key != open_key_) begin_document();
        if (!std::exchange(open_has_pages_, true) && group != nullptr) open_->group = group->name;
        open_key_ = key;
        open_->pages = pages_in_file_ - open_->first_page + 1;
        open_tags_.add_of_page(*page);
    }
    // The page that has the part's tag may have been left out.
    if (part_value && !pages.empty() && open_tags_.find(split_by_) == nullptr)
        open_tags_.add(std::array{IndexTag{split_by_, *part_value}});
    if (open_tags_.tags().size() > most_tags_of_a_document)
        throw codecs::Error(codecs::ErrorKind::limit,
                            "a document has more than 16,000 tags for --index-file");
}

void DocumentLog::begin_document() {
    if (needs_whole_files_ && (open_ || size() != file_start_)) {
        throw codecs::Error(codecs::ErrorKind::usage,
                            "--index-file: a generic index (.ind) needs a file for each document, and this "
                            "output would hold several; add --split-by TAG, or write .csv or .json",
                            {file_});
    }
    end_document();
    open_ = {.file = file_, .first_page = pages_in_file_};
}

void DocumentLog::end_document() {
    if (!open_) return;
    for (const IndexTag& tag : open_tags_.tags()) open_->tags.emplace_back(tag.name, tag.value);
    put(*open_);
    open_.reset();
    open_has_pages_ = false;
    open_tags_ = {};
}

void DocumentLog::put(const ListedDocument& document) {
    put_listed_document(held_, document);
    if (held_.size() < most_held_log_bytes) return;
    if (!spool_) spool_.emplace("the index file");
    spool_->append(held_);
    held_.clear();
}

void DocumentLog::keep_file() {
    end_document();
    if (kept_.empty() || kept_.back().second != file_start_) kept_.emplace_back(file_start_, 0);
    kept_.back().second = file_start_ = size();
}

void DocumentLog::drop_file() {
    open_.reset();
    open_has_pages_ = false;
    open_tags_ = {};
    file_start_ = size();
}

void DocumentLog::add(const ListedDocument& document) {
    put(document);
    keep_file();
}

void DocumentLog::for_each(const std::function<void(const ListedDocument&)>& visit) const {
    for (const auto& [begin, end] : kept_) {
        Reader reader(*this, begin, end);
        ListedDocuments documents(reader);
        for (ListedDocument document; documents.next(document);) visit(document);
    }
}

void DocumentLog::save(codecs::Sink& out, const std::string& folder) const {
    Bytes bytes;
    for_each([&](ListedDocument document) {
        if (!folder.empty()) document.file = std::filesystem::path(document.file).lexically_relative(folder);
        bytes.clear();
        put_listed_document(bytes, document);
        out.write(bytes);
    });
}

void DocumentLog::load(codecs::Source& saved, const std::string& folder) {
    ListedDocuments documents(saved);
    for (ListedDocument document; documents.next(document);) {
        document.file = std::filesystem::path(folder) / document.file;
        if (document.first_page == 1) begin_file(document.file);
        add(document);
    }
}

bool is_same_path(const std::string& one, const std::string& other) {
    const auto resolved = [](const std::string& name) {
        std::error_code failure;
        const auto real =
            std::filesystem::weakly_canonical(std::filesystem::absolute(name, failure), failure);
        return failure ? std::filesystem::path(name) : real;
    };
    return resolved(one) == resolved(other);
}

}  // namespace platen::engine
