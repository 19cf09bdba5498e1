#include "tests/engine/linedata/layout/laying.hpp"

#include <cmath>

#include "engine/linedata/stage/job_input.hpp"
#include "engine/pages/page/page.hpp"
#include "tests/engine/pages/sheet/form_maps.hpp"

namespace platen::test::laying {
namespace {

int in_240ths(double points) {
    return static_cast<int>(std::lround(points * 240 / 72));
}

void collect_words(const render::DisplayList& list, const render::Matrix& placement,
                   std::vector<LaidWord>& words) {
    const auto begin_word = [&](std::string text, render::Point at) {
        words.push_back({std::move(text), in_240ths(placement.a * at.x + placement.c * at.y + placement.e),
                         in_240ths(placement.b * at.x + placement.d * at.y + placement.f)});
    };
    for (const render::Item& item : list.items) {
        if (const auto* group = std::get_if<render::Group>(&item)) {
            collect_words(*group->list, group->placement.then(placement), words);
        } else if (const auto* rule = std::get_if<render::Rule>(&item)) {
            begin_word("#", {rule->area.x0, rule->area.y0});
        } else if (const auto* image = std::get_if<render::PlacedImage>(&item)) {
            begin_word("#", {image->placement.e, image->placement.f});
        } else if (const auto* run = std::get_if<render::GlyphRun>(&item)) {
            const render::Glyph* last = nullptr;
            for (const render::Glyph& glyph : std::span(list.glyphs).subspan(run->first, run->count)) {
                // The next letter of a word lies up to 8 points on, along either axis.
                const double step = last != nullptr ? std::hypot(glyph.x - last->x, glyph.y - last->y) : 0;
                const bool goes_on = step > 0 && step < 8 && (run->em.a <= 0 || glyph.x > last->x);
                last = glyph.unicode == ' ' ? nullptr : &glyph;
                if (last == nullptr) continue;
                if (!goes_on) begin_word("", {glyph.x, glyph.y});
                words.back().text += static_cast<char>(glyph.unicode);
            }
        }
    }
}

void add_word(std::string& text, const std::string& word) {
    text += (text.empty() ? "" : " ") + word;
}

template <typename Describe>
Strings describe_words(const std::vector<LaidPage>& pages, Describe describe) {
    Strings all;
    for (const LaidPage& page : pages) {
        std::string& text = all.emplace_back();
        for (const LaidWord& word : page.words) add_word(text, word.text + describe(word));
    }
    return all;
}

}  // namespace

Strings Laid::lines() const {
    return describe_words(pages, [](const LaidWord& word) {
        return (word.y - 30) % 40 == 0 ? ":" + std::to_string((word.y - 30) / 40 + 1) : ":?";
    });
}

Strings Laid::places() const {
    return describe_words(pages, [](const LaidWord& word) {
        return "@" + std::to_string(word.x) + "," + std::to_string(word.y);
    });
}

Strings Laid::each(std::string LaidPage::*member) const {
    Strings all;
    for (const LaidPage& page : pages) all.push_back(page.*member);
    return all;
}

Strings Laid::faults() const {
    Strings all;
    for (const engine::Finding& finding : report.findings.all()) {
        if (finding.severity != engine::Severity::note && finding.code != "FONT-SUBSTITUTED")
            all.push_back(finding.code + "@" + std::to_string(finding.record));
    }
    return all;
}

Laid lay_out(const Bytes& file, const engine::InputOptions& options) {
    const engine::Workspace workspace(options);
    codecs::MemorySource source(file);
    Laid laid;
    engine::read_job(source, workspace, laid.report, [&](engine::JobInput& input) {
        engine::JobReader reader(input.source(),
                                 input.read_options(workspace.read_options(engine::Strictness::lenient)));
        engine::Unit unit;
        render::Drawing drawing;
        do {
            reader.next(unit);
            laid.report.findings.merge(unit.findings);
            if (unit.kind != engine::Unit::Kind::page) continue;
            engine::draw_unit(unit, workspace.context(*unit.resources, laid.report.findings), {}, drawing);
            LaidPage& page = laid.pages.emplace_back();
            collect_words(drawing.list, {}, page.words);
            page.width = in_240ths(drawing.size.width);
            page.height = in_240ths(drawing.size.height);
            for (const auto& map : unit.invoked) {
                if (map) add_word(page.media, map->name);
            }
            if (unit.group) page.group = unit.group->name;
            for (const engine::IndexTag& tag : unit.tags)
                add_word(page.tags, (tag.on_group ? "*" : "") + tag.name + "=" + tag.value);
        } while (unit.kind != engine::Unit::Kind::end);
    });
    return laid;
}

Bytes mixed(const std::vector<Part>& parts) {
    Bytes file;
    for (const Part& part : parts) codecs::append(file, prefixed(part.records));
    return file;
}

engine::InputOptions stated(engine::CarriageControl control) {
    return {.line_data = {.control = control,
                          .table_references = false,
                          .encoding = "ISO-8859-1",
                          .framing = engine::RecordFraming::prefix}};
}

Laid lay_out_by(const Bytes& page_definition, std::vector<Part> parts, engine::CarriageControl control,
                std::vector<Bytes> resources) {
    resources.push_back(page_definition);
    const Part group = afp::resources(resources);
    parts.insert(parts.begin(), group);
    Laid laid = lay_out(mixed(parts), stated(control));
    // Records are counted from the first after the resources.
    laid.report.findings.relocate([&](engine::Finding& finding) {
        finding.record -= std::min<std::uint64_t>(finding.record, group.records.size());
    });
    return laid;
}

Bytes definition_of(const std::vector<Lnd>& lines) {
    return definition({{.lines = lines}});
}

Bytes form_with(const Strings& medium_maps) {
    std::vector<Bytes> maps;
    for (const std::string& name : medium_maps)
        maps.push_back(
            forms::map(name, {forms::pgp({forms::place(0)}), forms::mdd(), forms::subgroups({""})}));
    return afp::object(0xCD, "F1TEST", maps);
}

}  // namespace platen::test::laying
