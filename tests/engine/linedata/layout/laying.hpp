// Lays line data out in this process, and tells where its words and rules land, in 240ths of an inch.
#pragma once

#include <string>
#include <vector>

#include "engine/pages/page/workspace.hpp"
#include "engine/report/file_report.hpp"
#include "tests/engine/linedata/page_definitions.hpp"

namespace platen::test::laying {

using namespace pagedef;
using Strings = std::vector<std::string>;

struct LaidWord {
    std::string text;  ///< "#" for a rule or a picture, which is placed by its top left corner
    int x = 0;
    int y = 0;
};

struct LaidPage {
    std::vector<LaidWord> words;
    int width = 0;
    int height = 0;
    std::string media;  ///< the medium maps that were invoked before it
    std::string group;
    std::string tags;  ///< "NAME=value", with a "*" before one of the group's
};

struct Laid {
    std::vector<LaidPage> pages;
    engine::FileReport report;

    /// For each page, "WORD:3" for a word on the third line of print_lines().
    [[nodiscard]] Strings lines() const;
    /// For each page, "WORD@x,y".
    [[nodiscard]] Strings places() const;
    /// One member of each page.
    [[nodiscard]] Strings each(std::string LaidPage::*member) const;
    /// "CODE@record" for each warning and error, but for those about substituted fonts.
    [[nodiscard]] Strings faults() const;
};

Laid lay_out(const Bytes& file, const engine::InputOptions& options = {});

/// A record of ASCII text, or else structured fields.
struct Part {
    Part(const char* text) : records{ascii(text)} {}
    Part(const std::string& text) : records{ascii(text)} {}
    Part(const Bytes& fields) : records(afp::split(fields)) {}
    std::vector<Bytes> records;
};

/// Records behind their lengths.
Bytes mixed(const std::vector<Part>& parts);
/// For such a file.
engine::InputOptions stated(engine::CarriageControl control = engine::CarriageControl::ansi);
/// The records, behind an inline page definition and any other resources.
Laid lay_out_by(const Bytes& page_definition, std::vector<Part> parts,
                engine::CarriageControl control = engine::CarriageControl::ansi,
                std::vector<Bytes> resources = {});
/// A definition of one data map.
Bytes definition_of(const std::vector<Lnd>& lines);
/// A form definition with plain medium maps.
Bytes form_with(const Strings& medium_maps);

}  // namespace platen::test::laying
