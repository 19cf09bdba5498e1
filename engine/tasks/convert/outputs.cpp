#include "engine/tasks/convert/outputs.hpp"

#include <algorithm>
#include <filesystem>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/tasks/indexing/document_log.hpp"

namespace platen::engine {

struct Outputs::Document {
    Document(const std::string& path, OutputFormat format)
        : file(path, format == OutputFormat::tiff ? codecs::OutputFile::Access::random
                                                  : codecs::OutputFile::Access::in_order) {
        if (format == OutputFormat::tiff) tiff.emplace(file);
        if (format == OutputFormat::pdf) pdf.emplace(file);
    }

    void operator()(const codecs::TiffPage& page) { tiff->add(page); }
    void operator()(const render::PdfPage& page) { pdf->add_page(page); }
    void operator()(const Bytes& page) { file.write(page); }

    codecs::OutputFile file;
    std::optional<codecs::TiffWriter> tiff;
    std::optional<render::PdfWriter> pdf;
};

Outputs::Outputs(OutputName name, OutputFormat format, const codecs::InputGuard& guard, bool makes_folders,
                 codecs::Durability durability)
    : name_(std::move(name)),
      format_(format),
      guard_(guard),
      makes_folders_(makes_folders),
      durability_(durability) {
    if (!name_.names_parts()) guard_.check(name_.path(1, ""));
}

Outputs::~Outputs() = default;

void Outputs::enter(const Part& part) {
    if (!name_.names_parts() || part.first_page == part_start_) return;
    finish();
    part_start_ = part.first_page;
    part_name_ = part_names_.claim(part.value.value_or("untagged"));
}

void Outputs::add(const CodedPage& page, const Origin& origin, PageAccount& account) {
    enter(*origin.part);
    if (open_ && format_ == OutputFormat::png) {
        throw codecs::Error(codecs::ErrorKind::usage,
                            "a PNG file holds one page and there are more: put %d in its name, as in "
                            "page-%d.png, or choose one with --pages",
                            {open_->file.path()});
    }
    if (!open_) {
        const std::string path = name_.path(pages_before_job_ + origin.output_page, part_name_);
        guard_.check(path);
        if (log_ != nullptr) log_->begin_file(path);
        if (makes_folders_) codecs::make_folders(std::filesystem::path(path).parent_path(), durability_);
        open_ = std::make_unique<Document>(path, format_);
        open_groups_.clear();
    }
    if (log_ != nullptr) log_->add_page(origin.pages, origin.part->first_page, origin.part->value);
    if (open_->pdf)
        std::ranges::for_each(origin.groups, [&](const PageGroup* group) { add_bookmarks(group); });
    std::visit(*open_, page);

    if (entries_.empty() || entries_.back().account != &account) {
        entries_.push_back({&account, 0});
        account.outputs.push_back({open_->file.path(), origin.input_page});
    }
    entries_.back().input_pages += origin.input_pages;
    account.converted += origin.input_pages;
    ++account.outputs.back().pages;
    if (name_.numbers_pages()) finish();
}

void Outputs::end_job(std::uint64_t output_pages, bool complete) {
    pages_before_job_ += output_pages;
    part_start_ = 0;
    if (log_ != nullptr) log_->end_job();
    open_groups_.clear();
    if (!name_.names_parts() && !name_.numbers_pages()) return;
    try {
        if (complete) finish();
    } catch (...) {
        abandon();
        throw;
    }
    abandon();
}

void Outputs::finish() {
    if (!open_) return;
    if (open_->tiff) open_->tiff->finish();
    if (open_->pdf) open_->pdf->finish();
    open_->file.commit(durability_);
    open_.reset();
    entries_.clear();
    if (log_ != nullptr) log_->keep_file();
}

void Outputs::abandon() {
    if (log_ != nullptr) log_->drop_file();
    open_.reset();
    for (const Entry& entry : entries_) {
        entry.account->converted -= entry.input_pages;
        entry.account->lost += entry.input_pages;
        entry.account->outputs.pop_back();
    }
    entries_.clear();
}

void Outputs::add_bookmarks(const PageGroup* group) {
    std::vector<const PageGroup*> chain;
    for (; group != nullptr; group = group->outer.get()) chain.insert(chain.begin(), group);
    for (std::size_t depth = 0; depth < chain.size(); ++depth) {
        const PageGroup& level = *chain[depth];
        if (depth < open_groups_.size() && open_groups_[depth] == level.offset) continue;
        open_groups_.resize(depth);
        open_groups_.push_back(level.offset);
        std::string title = level.name;
        if (!level.tags.empty() && level.tags.front().value != title)
            title += (title.empty() ? "" : ": ") + level.tags.front().value;
        open_->pdf->add_bookmark(title.empty() ? "Page group" : title, static_cast<int>(depth));
    }
}

}  // namespace platen::engine
