#include "engine/tasks/indexing/index_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"
#include "engine/report/report_json.hpp"
#include "engine/tasks/indexing/csv_cell.hpp"

namespace platen::engine {
namespace {

constexpr int index_file_version = 1;

bool is_all_ascii(std::string_view text) {
    return std::ranges::all_of(codecs::as_bytes(text), [](std::uint8_t byte) { return byte < 0x80; });
}

/// One for each name in the order of their first use, and more for a name that a document has several times.
class TagColumns {
public:
    struct Column {
        std::string name;
        std::size_t repeat = 0;  // how many columns of its name come before it
    };

    /// The document's value in each column so far; null where it has none.
    std::vector<const std::string*> row_of(const ListedDocument& document) {
        constexpr std::size_t most_columns = 16'000;  // a spreadsheet has 16,384
        std::vector<const std::string*> row(columns_.size());
        std::map<std::string, std::size_t> uses;
        for (const auto& [name, value] : document.tags) {
            const std::string key = codecs::lower_case(name);
            const std::size_t repeat = uses[key]++;
            const auto [place, is_new] = places_.try_emplace({key, repeat}, columns_.size());
            if (is_new) columns_.push_back({name, repeat});
            row.resize(columns_.size());
            row[place->second] = &value;
        }
        if (columns_.size() > most_columns) {
            throw codecs::Error(
                codecs::ErrorKind::limit,
                "the tags have more than 16,000 names; only an index file in JSON can hold them");
        }
        return row;
    }
    [[nodiscard]] const std::vector<Column>& all() const { return columns_; }

private:
    std::vector<Column> columns_;
    std::map<std::pair<std::string, std::size_t>, std::size_t> places_;
};

void write_csv_index(const DocumentLog& documents, codecs::Sink& out) {
    TagColumns columns;
    bool is_ascii = true;
    documents.for_each([&](const ListedDocument& document) {
        columns.row_of(document);
        is_ascii = is_ascii && is_all_ascii(document.file) &&
                   std::ranges::all_of(document.tags, [](const auto& tag) {
                       return is_all_ascii(tag.first) && is_all_ascii(tag.second);
                   });
    });
    // Without a byte order mark, Excel takes the file to be in the system's code page.
    std::string line = is_ascii ? "" : "\uFEFF";
    line += "file,first_page,pages";
    for (const auto& [name, repeat] : columns.all()) {
        const std::string key = codecs::lower_case(name);
        const bool is_taken = key == "file" || key == "first_page" || key == "pages";
        line += ',' + csv_text_cell(name + (is_taken ? " (tag)" : "") +
                                    (repeat != 0 ? fmt::format(" ({})", repeat + 1) : ""));
    }
    out.write(codecs::as_bytes(line + "\r\n"));
    documents.for_each([&](const ListedDocument& document) {
        line = fmt::format("{},{},{}", csv_text_cell(document.file), document.first_page, document.pages);
        for (const std::string* value : columns.row_of(document))
            line += value != nullptr ? ',' + csv_text_cell(*value) : ",";
        out.write(codecs::as_bytes(line + "\r\n"));
    });
}

void write_json_index(const DocumentLog& documents, codecs::Sink& out) {
    out.write(codecs::as_bytes(fmt::format(R"({{"version": {}, "documents": [)", index_file_version)));
    const char* separator = "\n";
    documents.for_each([&](const ListedDocument& document) {
        Json entry{{"file", document.file},
                   {"first_page", document.first_page},
                   {"pages", document.pages},
                   {"group", document.group},
                   {"tags", Json::array()}};
        for (const auto& [name, value] : document.tags)
            entry["tags"].push_back({{"name", name}, {"value", value}});
        out.write(codecs::as_bytes(std::exchange(separator, ",\n") +
                                   entry.dump(-1, ' ', false, Json::error_handler_t::replace)));
    });
    out.write(codecs::as_bytes("\n]}\n"));
}

// With a blank for each control character, and for all else that some reader takes for a line end.
std::string on_one_line(std::string_view text) {
    std::string line;
    while (!text.empty()) {
        const ByteView bytes = codecs::as_bytes(text);
        std::size_t control_bytes = 0;
        if (bytes[0] < 0x20 || bytes[0] == 0x7F) control_bytes = 1;
        if (bytes.size() > 1 && bytes[0] == 0xC2 && bytes[1] < 0xA0) control_bytes = 2;  // U+0080 to U+009F
        if (text.starts_with("\u2028") || text.starts_with("\u2029")) control_bytes = 3;
        line += control_bytes != 0 ? ' ' : text.front();
        text.remove_prefix(std::max<std::size_t>(control_bytes, 1));
    }
    return line;
}

void write_generic_index(const DocumentLog& documents, codecs::Sink& out) {
    constexpr Ccsid latin_1{819};
    const auto fits_latin_1 = [](const std::string& text) {
        return is_all_ascii(text) || encode_string(on_one_line(text), latin_1).has_value();
    };
    TagColumns columns;
    Ccsid code_page = latin_1;
    documents.for_each([&](const ListedDocument& document) {
        columns.row_of(document);
        // A file's name must keep its bytes.
        if (!is_all_ascii(document.file)) code_page = Ccsid::utf8;
        for (const auto& [name, value] : document.tags) {
            if (!fits_latin_1(name) || !fits_latin_1(value)) code_page = Ccsid::utf8;
        }
    });
    out.write(codecs::as_bytes(fmt::format("CODEPAGE:{}\n", static_cast<int>(code_page))));
    documents.for_each([&](const ListedDocument& document) {
        std::string lines;
        const std::vector<const std::string*> row = columns.row_of(document);
        for (std::size_t index = 0; index < row.size(); ++index) {
            const TagColumns::Column& column = columns.all()[index];
            if (row[index] == nullptr && column.repeat != 0) continue;
            lines += fmt::format("GROUP_FIELD_NAME:{}\nGROUP_FIELD_VALUE:{}\n", on_one_line(column.name),
                                 row[index] != nullptr ? on_one_line(*row[index]) : "");
        }
        lines += fmt::format("GROUP_OFFSET:0\nGROUP_LENGTH:0\nGROUP_FILENAME:{}\n", document.file);
        if (code_page == Ccsid::utf8 || is_all_ascii(lines)) return out.write(codecs::as_bytes(lines));
        out.write(encode_string(lines, code_page).value());
    });
}

// It often lies in the folder of the outputs, which is not there yet.
std::string with_its_folder(const std::string& path, const codecs::InputGuard& guard,
                            codecs::Durability durability) {
    guard.check(path);
    codecs::make_folders(std::filesystem::path(path).parent_path(), durability);
    return path;
}

}  // namespace

IndexFile::IndexFile(const std::string& path, const std::string& split_by, const codecs::InputGuard& guard,
                     codecs::Durability durability)
    : format_(index_format_of(path)),
      durability_(durability),
      documents_(path, split_by),
      file_(with_its_folder(path, guard, durability)) {}

void IndexFile::commit(bool run_has_failed) {
    if (run_has_failed && documents_.empty()) return;
    switch (format_) {
        case IndexFormat::csv: write_csv_index(documents_, file_); break;
        case IndexFormat::json: write_json_index(documents_, file_); break;
        case IndexFormat::generic: write_generic_index(documents_, file_); break;
    }
    file_.commit(durability_);
}

}  // namespace platen::engine
