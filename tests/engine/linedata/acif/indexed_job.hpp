// Line data and ACIF parameters, as the job reader and the validator see them.
#pragma once

#include <gtest/gtest.h>

#include "engine/linedata/stage/job_input.hpp"
#include "engine/report/report.hpp"
#include "engine/tasks/validate/validator.hpp"
#include "tests/support/places.hpp"

namespace platen::test {

struct IndexedJob {
    IndexedJob(std::string_view parameters, std::string_view data, engine::InputOptions options = {})
        : IndexedJob(parameters, codecs::as_bytes(data), std::move(options)) {}
    /// `beside` are more files in the parameter file's folder.
    IndexedJob(std::string_view parameters, codecs::ByteView data, engine::InputOptions options = {},
               const std::map<std::string, codecs::Bytes>& beside = {}) {
        const Scratch scratch;
        options.line_data.acif = scratch / "job.acif";
        codecs::write_file(options.line_data.acif, codecs::as_bytes(parameters));
        for (const auto& [name, bytes] : beside) codecs::write_file(scratch / name, bytes);
        read_pages(data, engine::Workspace(options));
        codecs::MemorySource source(data);
        report = engine::Validator({.input = options, .jobs = 1}).validate(source, "in");
        for (const engine::Finding& finding : report.findings.all()) {
            if (finding.code.starts_with("ACIF-")) {
                codes.push_back(finding.code);
            } else {
                EXPECT_NE(finding.severity, engine::Severity::error) << engine::findings_text(report);
            }
        }
    }

    /// For each page, its group as "name: tag=value, tag=value". It is "+" for the group of the page before,
    /// and "-" for none.
    std::vector<std::string> pages;
    std::vector<std::string> media;     ///< the name of each page's medium map
    std::vector<std::uint64_t> widths;  ///< in each page's PGD
    std::vector<std::string> codes;     ///< of ACIF's findings; any other error fails the test
    engine::FileReport report;

private:
    void read_pages(codecs::ByteView data, const engine::Workspace& workspace) {
        codecs::MemorySource source(data);
        engine::JobInput input(source, workspace, engine::Strictness::lenient);
        engine::JobReader reader(input.source(),
                                 input.read_options(workspace.read_options(engine::Strictness::lenient)));
        std::uint64_t last_group = 0;
        engine::Unit unit;
        for (reader.next(unit); unit.kind == engine::Unit::Kind::page; reader.next(unit)) {
            media.push_back(unit.medium ? unit.medium->name : "");
            widths.push_back(
                codecs::u24(engine::find_field(unit.block.fields(), engine::FieldId::PGD)->data, 6));
            if (!unit.group || std::exchange(last_group, unit.group->offset) == unit.group->offset) {
                pages.emplace_back(unit.group ? "+" : "-");
                continue;
            }
            std::string text = unit.group->name + ":";
            for (const engine::IndexTag& tag : unit.group->tags)
                text += (&tag == unit.group->tags.data() ? " " : ", ") + tag.name + "=" + tag.value;
            pages.push_back(text);
        }
    }
};

}  // namespace platen::test
