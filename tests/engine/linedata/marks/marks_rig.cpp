#include "tests/engine/linedata/marks/marks_rig.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <sstream>

#include "engine/tasks/validate/validator.hpp"
#include "tests/support/process.hpp"

namespace platen::test::marks {

pagedef::Map small_map(std::vector<pagedef::Lnd> lines, Bytes environment) {
    return {.lines = std::move(lines), .width = 960, .height = 720, .environment = std::move(environment)};
}

Bytes line_file(std::vector<Bytes> records) {
    const bool has_fields =
        std::ranges::any_of(records, [](const Bytes& each) { return each.at(0) == 0x5A; });
    records.push_back(records.at(0).at(0) == 0x40 ? afp::ebcdic("+") : pagedef::ascii("+"));
    if (has_fields) records.push_back(pagedef::invoke_data_map("MAP1"));
    return pagedef::prefixed(records);
}

std::ostream& operator<<(std::ostream& out, const Box& box) {
    return out << box.left << "," << box.top << " to " << box.right << "," << box.bottom;
}

Printed::Printed(const Job& job) {
    const auto saved = [this](std::string_view file, const Bytes& bytes) {
        codecs::write_file(path(file), bytes);
        return path(file);
    };
    saved("in", job.map.lines.empty() ? pagedef::prefixed(job.records) : line_file(job.records));
    input_.line_data = job.options;
    input_.line_data.page_definition = saved("P1TEST", pagedef::definition({job.map}, job.before_map));
    input_.line_data.framing = engine::RecordFraming::prefix;
    input_.line_data.control = engine::CarriageControl::ansi;
    input_.line_data.table_references = job.options.table_references.value_or(false);
    if (!job.resources.empty()) input_.resources.push_back(saved("resources", afp::resources(job.resources)));
    if (!job.resource_folder.empty()) input_.resources.push_back(job.resource_folder);
    if (!job.form_definition.empty()) input_.form_definition = saved("F1TEST", job.form_definition);
}

std::vector<std::string> Printed::faults() const {
    const engine::FileReport report = engine::Validator({.input = input_, .jobs = 1}).validate(path("in"));
    std::vector<std::string> codes;
    for (const engine::Finding& finding : report.findings.all()) {
        if (finding.severity != engine::Severity::note && finding.code != "FONT-SUBSTITUTED")
            codes.push_back(fmt::format("{}@{}", finding.code, finding.record));
    }
    return codes;
}

engine::FileReport Printed::convert(engine::OutputFormat format, const std::string& file,
                                    bool in_color) const {
    engine::ConvertOptions options{.input = input_, .format = format, .color = in_color, .jobs = 1};
    if (format != engine::OutputFormat::pdf) options.pels_per_inch = 240;
    return engine::Converter(options).convert(path("in"), path(file));
}

const std::vector<std::pair<std::string, Box>>& Printed::words() const {
    if (words_) return *words_;
    std::ignore = convert(engine::OutputFormat::pdf, "out.pdf");
    words_.emplace();
    std::istringstream lines(run({"pdftotext", "-bbox", path("out.pdf"), "-"}).out);
    for (std::string line; std::getline(lines, line);) {
        if (line.find("<word ") == std::string::npos) continue;
        const auto units = [&](std::string_view name) {
            return static_cast<int>(std::lround(std::stod(line.substr(line.find(name) + 6)) * 240 / 72));
        };
        const std::size_t start = line.find('>') + 1;
        words_->emplace_back(line.substr(start, line.rfind('<') - start),
                             Box{units("xMin"), units("yMin"), units("xMax"), units("yMax")});
    }
    return *words_;
}

std::string Printed::text() const {
    std::string all;
    for (const auto& word : words()) all += (all.empty() ? "" : " ") + word.first;
    return all;
}

Box Printed::box_of(std::string_view word) const {
    for (const auto& [spelling, box] : words()) {
        if (spelling == word) return box;
    }
    ADD_FAILURE() << word << " is not among: " << text();
    return {};
}

Box Printed::ink() const {
    std::ignore = convert(engine::OutputFormat::pnm, "page.pbm");
    const codecs::Bitmap page = load_pbm(path("page.pbm"));
    Box box{page.width(), page.height(), 0, 0};
    for (int y = 0; y < page.height(); ++y) {
        for (int x = 0; x < page.width(); ++x) {
            if (page.get(x, y))
                box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x + 1), y + 1};
        }
    }
    return box;
}

std::vector<std::string> Printed::symbols() const {
    std::ignore = convert(engine::OutputFormat::png, "page.png");
    std::istringstream lines(run({"zbarimg", "-q", "--nodbus", path("page.png")}).out);
    std::vector<std::string> found;
    for (std::string line; std::getline(lines, line);) found.push_back(line);
    std::ranges::sort(found);
    return found;
}

}  // namespace platen::test::marks
