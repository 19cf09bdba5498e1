#include "engine/tasks/batch/shared_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "codecs/base/error.hpp"
#include "engine/tasks/batch/resume_record.hpp"
#include "engine/tasks/indexing/index_file.hpp"

namespace platen::engine {
namespace {

// Paths are left out, since each machine may have its own copy of the inputs. Only a job that the shards
// divide is read: of several inputs, each shard reads just its own.
codecs::Digest digest_of_run(const Batch& batch, const Shard& shard, const ConvertOptions& options) {
    codecs::Digest digest =
        codecs::Digest::of(fmt::format("{} {} {}", shard.count, options.extension(), options.split_by));
    for (const Input& input : batch.inputs) {
        digest = digest.with(fmt::format("{} {}", input.bytes, input.name));
        try {
            if (batch.divides_job && input.bytes != 0) digest = digest.with(digest_of_file(input.path));
        } catch (const codecs::Error&) {
            continue;  // converting reports it
        }
    }
    return digest;
}

std::vector<std::filesystem::path> lists_in(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> lists;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure);
         !failure && entry != std::filesystem::directory_iterator(); entry.increment(failure)) {
        // A hidden file is one that a shard is still writing.
        if (!entry->path().filename().string().starts_with('.')) lists.push_back(entry->path());
    }
    if (failure) throw codecs::Error(codecs::ErrorKind::unreadable, failure.message(), {folder.string()});
    return lists;
}

}  // namespace

SharedIndex::SharedIndex(std::string path, const Batch& batch, const ConvertOptions& options,
                         const codecs::InputGuard& guard)
    : path_(std::move(path)),
      shard_(batch.shard.value_or(Shard{})),
      options_(options),
      guard_(guard),
      folder_(std::filesystem::path(path_).parent_path() / ".platen-resume" /
              (std::filesystem::path(path_).filename().string() + ".shards")),
      run_("." + digest_of_run(batch, shard_, options).hex()) {}

bool SharedIndex::is_of_this_run(const std::filesystem::path& list) const {
    return list.extension() == run_;
}

std::vector<std::string> SharedIndex::lists() const {
    std::vector<std::string> lists;
    for (const std::filesystem::path& list : lists_in(folder_)) {
        if (is_of_this_run(list)) lists.push_back(list.string());
    }
    std::ranges::sort(lists);
    return lists;
}

void SharedIndex::store(const DocumentLog& own) const {
    codecs::make_folders(folder_, options_.durability);
    for (const std::filesystem::path& list : lists_in(folder_)) {
        if (std::error_code ignored; !is_of_this_run(list)) std::filesystem::remove(list, ignored);
    }
    codecs::OutputFile list(folder_ / fmt::format("{:020}{}", shard_.number, run_));
    own.save(list, "");
    list.commit(options_.durability);
}

// Two shards that end together may each miss the other's list. So each looks again after it has written, and
// the last to write has seen them all. That needs no lock, which a shared file system may lack.
void SharedIndex::commit(const DocumentLog& own) const {
    store(own);
    for (codecs::Digest written;;) {
        const std::vector<std::string> found = lists();
        codecs::Digest content;
        for (const std::string& list : found) content = content.with(list).with(digest_of_file(list));
        if (std::exchange(written, content) == content) return;
        IndexFile index(path_, options_.split_by, guard_, options_.durability);
        for (const std::string& list : found) {
            codecs::InputFile saved(list);
            index.documents().load(saved, "");
        }
        index.commit(false);
    }
}

}  // namespace platen::engine
