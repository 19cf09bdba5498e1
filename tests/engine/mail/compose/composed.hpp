// Composes jobs for tests, and reads the result by the reference's layouts, with none of the engine's
// readers.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/mail/compose/compose.hpp"
#include "tests/support/places.hpp"

namespace platen::test {

struct PrintedLine {
    int x = 0;  ///< in 1440ths of an inch
    int y = 0;
    std::u16string text;
};

struct ComposedLetter {
    std::map<std::string, std::string> tags;
    std::vector<std::vector<PrintedLine>> pages;

    /// The lines of a page whose baselines lie between two heights, in inches.
    [[nodiscard]] std::vector<std::u16string> between(double top, double bottom, std::size_t page = 0) const;
    [[nodiscard]] std::vector<std::u16string> address() const { return between(2, 3.5); }
    [[nodiscard]] std::vector<std::u16string> body() const { return between(3.5, 11); }
};

struct Composed {
    engine::FileReport report;
    codecs::Bytes afp;
    std::vector<std::pair<std::uint32_t, codecs::Bytes>> fields;
    std::vector<ComposedLetter> letters;

    [[nodiscard]] std::vector<codecs::Bytes> data_of(std::uint32_t id) const;
    [[nodiscard]] std::vector<std::string> tag_values(const std::string& name) const;
    /// "CODE message"
    [[nodiscard]] std::vector<std::string> findings() const;
};

void write_text(const std::string& path, std::string_view text);
/// Writes job.xml and people.csv into `folder`, and composes them.
Composed compose_job(const Scratch& folder, std::string_view job, std::string_view people = "",
                     const engine::ComposeOptions& options = {});
Composed compose_file(const std::string& job_path, const engine::ComposeOptions& options = {});

}  // namespace platen::test
