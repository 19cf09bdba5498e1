// Converts bytes in this process, at 240 pels an inch, so that one pel is one unit of the test's pages.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "codecs/image/bitmap.hpp"
#include "engine/report/file_report.hpp"
#include "engine/tasks/convert/options.hpp"

namespace platen::test {

struct Printed {
    std::vector<codecs::Bitmap> pages;
    engine::FileReport report;

    /// The codes of all findings, or of the errors alone.
    std::vector<std::string> codes(engine::Severity least = engine::Severity::note) const;
    std::vector<std::string> errors() const { return codes(engine::Severity::error); }
};

Printed print(const codecs::Bytes& job, engine::ConvertOptions options = {});
/// The pictures in a PBM file of several.
std::vector<codecs::Bitmap> split_pbm(const codecs::Bytes& file);

/// A white page with black boxes, each given as x, y, width and height.
codecs::Bitmap boxes(const std::vector<std::array<int, 4>>& list, int width = 240, int height = 240);
/// A page that tells its number: a box at x = 10 times it.
codecs::Bytes numbered_page(int number);
codecs::Bitmap numbered_picture(int number);

}  // namespace platen::test
