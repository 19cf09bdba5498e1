// Record format jobs, and what their pages show. Lengths are in 240ths of an inch, and a character is 24
// wide.
#pragma once

#include <gmock/gmock.h>

#include "engine/pages/page/line_options.hpp"
#include "engine/report/findings.hpp"
#include "tests/engine/linedata/page_definitions.hpp"

namespace platen::test::rcd {

using namespace pagedef;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;
using Strings = std::vector<std::string>;

inline constexpr int relative = flag::position | flag::relative;
inline constexpr int absolute_field = flag::position | flag::field;
inline constexpr int relative_field = relative | flag::field;
/// A field that goes on where the last ended.
inline constexpr int running_field = flag::field;
inline constexpr int page_header = 1;
inline constexpr int page_trailer = 2;
inline constexpr int group_header = 3;

/// Ten bytes of EBCDIC.
Bytes id(std::string_view text);
/// Each record descriptor with its fields, chained in this order.
std::vector<Rcd> chains(const std::vector<std::vector<Rcd>>& layouts);
/// A page of 2000 by 1000, with margins of 50 at the left, 100 at the top, 70 at the right and 600 at the
/// bottom.
Map map_of(const std::vector<std::vector<Rcd>>& layouts, const Bytes& triplets = {});
/// "ID:data" as a record.
std::string record(std::string_view id_and_data);
/// Those records as ASCII lines.
Bytes lines(const Strings& records);
/// One in EBCDIC, behind a blank carriage control.
Bytes host_record(std::string_view id_and_data);
/// Records behind their lengths, after a page definition and other resources.
Bytes inline_job(const std::vector<Bytes>& resources, const std::vector<Bytes>& records);

struct Shown {
    /// For each page, "word x,y", with its colour unless that is black.
    std::vector<Strings> words;
    /// For each page in the order of painting, "line", "dashes", "fill", "pattern" or "bars", and its
    /// bounds "x0,y0 x1,y1", with its colour unless that is black.
    std::vector<Strings> figures;
    std::vector<std::vector<double>> line_widths;
    /// For each page, whether a figure is painted after text.
    std::vector<bool> covers_text;
    /// Those of strict reading, but for substituted fonts: "CODE record".
    Strings findings;
};

Shown show(const Bytes& job, const engine::LineOptions& options = {});
/// With the definition in a file.
Shown show(const Bytes& page_definition, const Bytes& job, engine::LineOptions options);
/// ASCII lines without carriage control.
Shown show(const Map& map, const Strings& records);

/// A bank statement that uses every kind of record descriptor, with its resources inline.
Bytes statement_job();

}  // namespace platen::test::rcd
