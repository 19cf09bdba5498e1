// Jobs with text and document indexes, laid out from the references, and what converting them lists.
#pragma once

#include <string>
#include <vector>

#include "engine/report/file_report.hpp"
#include "engine/tasks/convert/options.hpp"
#include "tests/support/afp.hpp"

namespace platen::test::indexed {

using codecs::Bytes;

/// A text object in the default font, whose characters are 20 units wide. `degrees` turns its axes.
Bytes text_at(int inline_position, int baseline, std::string_view text, int degrees = 0);
/// A page of 4 by 4 inches.
Bytes leaf(const std::vector<Bytes>& content);
/// A page with `account` from 1 inch across and 1 inch down, which `account_area` covers.
Bytes statement(std::string_view account, const Bytes& more = {});
inline const std::string account_area = "ID=0.9,0.8,2,0.3";
/// A document with a statement page for each.
Bytes statements(const std::vector<std::string>& accounts);

Bytes fully_qualified(std::uint8_t type, std::string_view text);
/// An IEL with these triplets after its name.
Bytes element(const Bytes& triplets);
Bytes byte_offset(std::int64_t bytes);
/// A TLE whose value is in UTF-8.
Bytes utf8_tag(std::string_view name, std::string_view value);

struct Listed {
    /// Each as "FILE FIRST+PAGES NAME=VALUE ...", without the file's folder.
    std::vector<std::string> documents;
    std::vector<std::string> codes;
    engine::FileReport report;
};
/// Converts in this process, to `out.pdf` or, if it splits, `%s.pdf`.
Listed list_documents(const Bytes& job, engine::ConvertOptions options = {});
std::vector<std::string> documents_in(const std::string& json);
engine::ConvertOptions tagging(const std::vector<std::string>& tags, const std::string& break_on = "");

}  // namespace platen::test::indexed
