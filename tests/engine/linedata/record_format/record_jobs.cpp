#include "tests/engine/linedata/record_format/record_jobs.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "engine/linedata/stage/job_input.hpp"
#include "engine/pages/page/page.hpp"
#include "tests/support/places.hpp"

namespace platen::test::rcd {
namespace {

// Adds what a display list holds to the last page of a Shown.
class PageReader {
public:
    explicit PageReader(Shown& shown) : shown_(shown) {}

    void read(const render::DisplayList& list, const render::Matrix& to_page) {
        for (const render::Item& item : list.items) {
            if (const auto* run = std::get_if<render::GlyphRun>(&item)) {
                read_words(std::span(list.glyphs).subspan(run->first, run->count), run->color, to_page);
            } else if (const auto* group = std::get_if<render::Group>(&item)) {
                read(*group->list, group->placement.then(to_page));
            } else if (const auto* fill = std::get_if<render::FilledPath>(&item)) {
                add_figure(fill->pattern ? "pattern" : "fill", fill->path.points, fill->color, to_page);
            } else if (const auto* line = std::get_if<render::StrokedPath>(&item)) {
                add_figure(line->dashes.empty() ? "line" : "dashes", line->path.points, line->color, to_page);
                shown_.line_widths.back().push_back(line->width);
            } else if (const auto* rule = std::get_if<render::Rule>(&item)) {
                add_figure("fill", {{rule->area.x0, rule->area.y0}, {rule->area.x1, rule->area.y1}},
                           rule->color, to_page);
            } else if (const auto* bars = std::get_if<render::BarSymbol>(&item)) {
                const double height =
                    std::accumulate(bars->row_heights.begin(), bars->row_heights.end(), 0.0);
                add_figure("bars", {{0, 0}, {0, height}}, bars->color, bars->placement.then(to_page));
            }
        }
    }

private:
    static std::string at(render::Point point) {
        return fmt::format("{},{}", std::lround(point.x), std::lround(point.y));
    }
    static std::string ink(render::Rgb color) {
        if (color == codecs::black_rgb) return {};
        return fmt::format(" #{:02X}{:02X}{:02X}", color.red, color.green, color.blue);
    }

    void read_words(std::span<const render::Glyph> glyphs, render::Rgb color, const render::Matrix& to_page) {
        constexpr double widest_character = 8;
        for (std::size_t index = 0; index < glyphs.size();) {
            const render::Glyph& first = glyphs[index++];
            if (first.unicode == ' ') continue;
            const auto letter = [](char32_t code) {
                return code < 0x80 ? std::string(1, static_cast<char>(code)) : fmt::format("<{:X}>", +code);
            };
            std::string word = letter(first.unicode);
            for (; index < glyphs.size() && glyphs[index].unicode != ' ' &&
                   std::hypot(glyphs[index].x - glyphs[index - 1].x, glyphs[index].y - glyphs[index - 1].y) <
                       widest_character;
                 ++index)
                word += letter(glyphs[index].unicode);
            shown_.words.back().push_back(word + " " + at(to_page.apply(render::Point{first.x, first.y})) +
                                          ink(color));
        }
    }

    void add_figure(std::string_view kind, const std::vector<render::Point>& points, render::Rgb color,
                    const render::Matrix& to_page) {
        render::Point least = to_page.apply(points.at(0));
        render::Point most = least;
        for (const render::Point point : points) {
            const render::Point placed = to_page.apply(point);
            least = {std::min(least.x, placed.x), std::min(least.y, placed.y)};
            most = {std::max(most.x, placed.x), std::max(most.y, placed.y)};
        }
        shown_.figures.back().push_back(fmt::format("{} {} {}{}", kind, at(least), at(most), ink(color)));
        if (!shown_.words.back().empty()) shown_.covers_text.back() = true;
    }

    Shown& shown_;
};

}  // namespace

Bytes id(std::string_view text) {
    return afp::ebcdic(fmt::format("{:10}", text));
}

std::vector<Rcd> chains(const std::vector<std::vector<Rcd>>& layouts) {
    std::vector<Rcd> all;
    for (const std::vector<Rcd>& layout : layouts) {
        for (const Rcd& descriptor : layout) {
            all.push_back(descriptor);
            if (&descriptor != &layout.back()) all.back().next_field = static_cast<int>(all.size()) + 1;
        }
    }
    return all;
}

Map map_of(const std::vector<std::vector<Rcd>>& layouts, const Bytes& triplets) {
    return {.records = chains(layouts),
            .width = 2000,
            .height = 1000,
            .environment = map_fonts({"X0GT10"}),
            .triplets = join({triplets, margins(50, 100, 70, 600)})};
}

std::string record(std::string_view id_and_data) {
    const std::size_t colon = id_and_data.find(':');
    if (colon == std::string_view::npos) return std::string(id_and_data);
    return fmt::format("{:10}{}", id_and_data.substr(0, colon), id_and_data.substr(colon + 1));
}

Bytes lines(const Strings& records) {
    Strings whole;
    for (const std::string& each : records) whole.push_back(record(each));
    return text_lines(whole);
}

Bytes host_record(std::string_view id_and_data) {
    return afp::ebcdic(" " + record(id_and_data));
}

Bytes inline_job(const std::vector<Bytes>& resources, const std::vector<Bytes>& records) {
    return join({prefixed(afp::split(afp::resources(resources))), prefixed(records)});
}

Shown show(const Bytes& job, const engine::LineOptions& options) {
    constexpr double units_per_point = 240.0 / 72;
    const engine::Workspace workspace({.line_data = options});
    engine::FileReport report{.findings = engine::Findings(engine::Strictness::strict)};
    codecs::MemorySource source(job);
    Shown shown;
    engine::read_job(source, workspace, report, [&](engine::JobInput& input) {
        engine::JobReader reader(input.source(),
                                 input.read_options(workspace.read_options(engine::Strictness::strict)));
        engine::Unit unit;
        do {
            reader.next(unit);
            report.findings.merge(unit.findings);
            if (unit.kind != engine::Unit::Kind::page) continue;
            render::Drawing drawing;
            engine::PageSettings settings;
            if (unit.medium) settings.suppressed = unit.medium->sides[0].suppressed;
            engine::draw_unit(unit, workspace.context(*unit.resources, report.findings), settings, drawing);
            shown.words.emplace_back();
            shown.figures.emplace_back();
            shown.line_widths.emplace_back();
            shown.covers_text.push_back(false);
            PageReader(shown).read(drawing.list, render::Matrix::scaling(units_per_point, units_per_point));
        } while (unit.kind != engine::Unit::Kind::end);
    });
    for (const engine::Finding& finding : report.findings.all()) {
        const bool is_ours =
            finding.code.starts_with("LINE-RECORD-ID") || finding.code == "LINE-HEADER-UNUSED";
        if (finding.severity == engine::Severity::note && !is_ours) continue;
        if (finding.severity == engine::Severity::warning && finding.code.starts_with("FONT-")) continue;
        shown.findings.push_back(fmt::format("{} {}", finding.code, finding.record));
    }
    return shown;
}

Shown show(const Bytes& page_definition, const Bytes& job, engine::LineOptions options) {
    const Scratch scratch;
    options.page_definition = scratch / "P1TEST";
    codecs::write_file(options.page_definition, page_definition);
    return show(job, options);
}

Shown show(const Map& map, const Strings& records) {
    return show(definition({map}), lines(records), {.control = engine::CarriageControl::none});
}

}  // namespace platen::test::rcd
