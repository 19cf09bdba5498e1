// Prints records by a page definition, and reads the result back with other programs.
#pragma once

#include "engine/tasks/convert/converter.hpp"
#include "tests/engine/linedata/page_definitions.hpp"
#include "tests/support/places.hpp"

namespace platen::test::marks {

using codecs::Bytes;

/// Four inches by three.
[[nodiscard]] pagedef::Map small_map(std::vector<pagedef::Lnd> lines, Bytes environment = {});

/// The records, and then some that print nothing. Without those, a few odd bytes do not pass for line data.
[[nodiscard]] Bytes line_file(std::vector<Bytes> records);

struct Job {
    pagedef::Map map;
    std::vector<Bytes> records;  ///< each with its ANSI control, or a structured field
    engine::LineOptions options{};
    std::vector<Bytes> resources{};
    Bytes before_map{};  ///< in the page definition
    Bytes form_definition{};
    std::string resource_folder{};
};

/// In 240ths of an inch.
struct Box {
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;

    bool operator==(const Box&) const = default;
};
std::ostream& operator<<(std::ostream& out, const Box& box);

class Printed {
public:
    explicit Printed(const Job& job);

    /// Those of `validate`, but for notes and substituted fonts, as "CODE@record".
    [[nodiscard]] std::vector<std::string> faults() const;
    [[nodiscard]] engine::FileReport convert(engine::OutputFormat format, const std::string& file,
                                             bool in_color = false) const;

    /// The words that pdftotext finds, each with its place.
    [[nodiscard]] const std::vector<std::pair<std::string, Box>>& words() const;
    /// Those, with blanks between them.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] Box box_of(std::string_view word) const;
    /// Around all that is black on the page.
    [[nodiscard]] Box ink() const;
    /// What zbarimg reads, sorted.
    [[nodiscard]] std::vector<std::string> symbols() const;
    [[nodiscard]] std::string path(std::string_view file) const { return scratch_ / file; }

private:
    Scratch scratch_;
    engine::InputOptions input_;
    mutable std::optional<std::vector<std::pair<std::string, Box>>> words_;
};

}  // namespace platen::test::marks
