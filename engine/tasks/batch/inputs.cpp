#include "engine/tasks/batch/inputs.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/datastream/stream/framing.hpp"
#include "engine/linedata/records/detection.hpp"

namespace platen::engine {
namespace {

enum class FileKind : std::uint8_t { job, misnamed, other };

FileKind kind_of_file(const std::string& path, const LineOptions& line_data) {
    constexpr std::array<std::string_view, 21> extensions{
        "csv", "htm", "html", "jpeg", "jpg",  "json", "log", "md",  "otf", "pbm", "pdf",
        "pgm", "png", "ppm",  "tif",  "tiff", "tsv",  "ttc", "ttf", "txt", "xml"};
    constexpr std::array<std::string_view, 12> afp_extensions{
        "afp", "afpds", "list3820", "listafp", "mda", "modca", "oly", "ovl", "ovly", "prt", "pseg", "psg"};
    for (const std::string& named : {line_data.acif, line_data.page_definition}) {
        if (std::error_code ignored; !named.empty() && std::filesystem::equivalent(path, named, ignored))
            return FileKind::other;
    }
    try {
        constexpr std::size_t start_bytes = 4096;
        codecs::InputFile file(path);
        linedata::ReadAhead input(file);
        if (Framing::detect(input.at(0, start_bytes))) return FileKind::job;
        const auto is_among = [&](const auto& names) {
            return std::ranges::find(names, codecs::extension_of(path)) != names.end();
        };
        if (!linedata::is_plain_line_data(input, line_data))
            return is_among(extensions) ? FileKind::other : FileKind::job;
        if (line_data.any()) return FileKind::job;
        // Such text has taken the place of a job, which must not be lost in silence.
        return is_among(afp_extensions) ? FileKind::misnamed : FileKind::other;
    } catch (const codecs::Error&) {
        return FileKind::job;  // its reader says why it cannot be read
    }
}

std::uint64_t size_if_known(const std::filesystem::path& path) {
    std::error_code failure;
    const std::uintmax_t size = std::filesystem::file_size(path, failure);
    return failure ? 0 : size;
}

void list_folder(const std::filesystem::path& folder, const std::filesystem::path& below,
                 const std::string& left_out, const LineOptions& line_data, InputList& list) {
    namespace fs = std::filesystem;
    std::error_code failure;
    std::vector<fs::directory_entry> entries;
    for (fs::directory_iterator entry(folder, failure); !failure && entry != fs::directory_iterator();
         entry.increment(failure))
        entries.push_back(*entry);
    // Reading it will fail too, and so it gets its place in the report. Its name can be no other input's.
    if (failure) list.inputs.push_back({folder, below / ".unreadable"});
    std::sort(entries.begin(), entries.end());
    for (const fs::directory_entry& entry : entries) {
        const fs::path name = entry.path().filename();
        if (name.string().starts_with('.')) continue;
        if (entry.is_directory(failure)) {
            if (entry.is_symlink(failure)) {
                list.passed_over.push_back(entry.path());  // it may lead in a circle
            } else if (!fs::equivalent(entry.path(), left_out, failure)) {
                list_folder(entry.path(), below / name, left_out, line_data, list);
            }
        } else if (const FileKind kind =
                       entry.is_other(failure) ? FileKind::other : kind_of_file(entry.path(), line_data);
                   kind == FileKind::other) {
            list.passed_over.push_back(entry.path());
        } else {
            list.inputs.push_back(
                {entry.path(), below / name, size_if_known(entry.path()), kind == FileKind::misnamed});
        }
    }
}

}  // namespace

void refuse_if_misnamed(const Input& input) {
    if (!input.is_misnamed) return;
    throw codecs::Error(codecs::ErrorKind::unreadable,
                        "this is not AFP: it holds no structured fields, but text; to take a folder's text "
                        "files as line data, give an option such as --records stream");
}

InputList list_inputs(const std::vector<std::string>& operands, const std::string& left_out) {
    return list_inputs(operands, left_out, {});
}

InputList list_inputs(const std::vector<std::string>& operands, const std::string& left_out,
                      const LineOptions& line_data) {
    InputList list;
    for (const std::string& operand : operands) {
        std::error_code ignored;
        if (operand == "-") {
            list.inputs.push_back({operand, "stdin"});
        } else if (std::filesystem::is_directory(operand, ignored)) {
            list.has_folder = true;
            list_folder(operand, {}, left_out, line_data, list);
        } else {
            list.inputs.push_back(
                {operand, std::filesystem::path(operand).filename(), size_if_known(operand)});
        }
    }
    if (list.inputs.empty() && !operands.empty()) {
        throw codecs::Error(codecs::ErrorKind::unreadable,
                            line_data.any() || list.passed_over.empty()
                                ? "the folder holds no AFP files"
                                : "the folder holds no AFP files; to take its text files as line data, give "
                                  "an option such as --records stream",
                            {operands.front()});
    }
    return list;
}

}  // namespace platen::engine
