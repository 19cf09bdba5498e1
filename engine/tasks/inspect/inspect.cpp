#include "engine/tasks/inspect/inspect.hpp"

#include <fmt/format.h>

#include <ostream>

#include "codecs/base/error.hpp"
#include "engine/report/failure.hpp"
#include "engine/report/printable.hpp"
#include "engine/report/report.hpp"
#include "engine/report/report_json.hpp"
#include "engine/tasks/inspect/node.hpp"

namespace platen::engine {
namespace {

class TreePrinter {
public:
    TreePrinter(TreeFormat format, std::ostream& out) : format_(format), out_(out) {
        if (format_ == TreeFormat::json) out_ << R"({"version": 1, "fields": [)";
    }

    void print(const std::vector<Node>& nodes) {
        for (const Node& node : nodes) format_ == TreeFormat::json ? print_json(node) : print_line(node);
        if (!out_) throw codecs::Error(codecs::ErrorKind::unwritable, "cannot write the listing");
    }

    void finish(const FileReport& report) {
        if (format_ == TreeFormat::text) {
            if (!report.failed)
                out_ << counted(report.pages, "page") << "; framing: " << report.framing << '\n';
            return;
        }
        close_to(0);
        out_ << "\n]," << json_text(to_json(report)).substr(1);
    }

private:
    void print_line(const Node& node) {
        std::string line = node.acronym.empty() ? node.title : node.acronym + " " + node.title;
        if (node.acronym.empty() && !node.id.empty() && node.id.size() <= 4)
            line = "X'" + node.id + "' " + line;
        for (const Node::Value& value : node.values) {
            const auto* text = std::get_if<std::string>(&value.value);
            line +=
                fmt::format("  {0}={1}{2}{1}", value.label, value.is_name ? "\"" : "",
                            text != nullptr ? *text : std::to_string(std::get<std::int64_t>(value.value)));
        }
        out_ << fmt::format("{:>10} {:>6}  {:{}}{}\n", node.offset, node.length, "", 2 * node.depth,
                            printable(line));
    }

    // A node stays open until one that is no deeper arrives, so that the tree streams.
    void print_json(const Node& node) {
        const bool is_first_child = !open_.empty() && node.depth > open_.back();
        if (is_first_child) {
            out_ << R"(,"children":[)";
        } else if (!open_.empty()) {
            close_to(node.depth);
            out_ << ',';
        }
        open_.push_back(node.depth);
        Json json{{"offset", node.offset},
                  {"length", node.length},
                  {"id", node.id},
                  {"acronym", node.acronym},
                  {"title", node.title}};
        for (const Node::Value& value : node.values)
            std::visit([&](const auto& inner) { json["values"][value.label] = inner; }, value.value);
        const std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
        out_ << '\n' << std::string(open_.size(), ' ') << std::string_view(text).substr(0, text.size() - 1);
    }

    void close_to(std::size_t depth) {
        for (bool innermost = true; !open_.empty() && open_.back() >= depth; innermost = false) {
            out_ << (innermost ? "}" : "]}");
            open_.pop_back();
        }
    }

    TreeFormat format_;
    std::ostream& out_;
    std::vector<std::size_t> open_;  // the depths of the JSON nodes that are open
};

/// Image and text data may be cut anywhere between fields, so their content is listed after the last of a
/// run.
class FieldLister {
public:
    FieldLister(TreePrinter& printer, const ReadOptions& options)
        : printer_(printer), limits_(options.limits), tag_code_page_(options.tag_code_page) {}

    void add(const Field& field, std::size_t depth) {
        if (!run_.empty() && field.id != run_.fields().front().id && field.id != FieldId::NOP) flush();
        printer_.print(describe_field(field, depth, tag_code_page_));
        if (field.id != FieldId::IPD && field.id != FieldId::PTX) return;
        run_.append(field);
        codecs::check_limit("resource-bytes", run_.memory_bytes(), limits_.resource_bytes);
        depth_ = depth + 1;
    }

    void flush() {
        if (!run_.empty()) printer_.print(describe_content(run_.fields(), depth_));
        run_.clear();
    }

private:
    TreePrinter& printer_;
    codecs::Limits limits_;
    std::optional<Ccsid> tag_code_page_;
    FieldBlock run_;
    std::size_t depth_ = 0;
};

}  // namespace

FileReport inspect(codecs::Source& source, const std::string& name, ReadOptions options, TreeFormat format,
                   std::ostream& out) {
    FileReport report{.path = name, .findings = Findings(options.strictness, options.limits.findings)};
    TreePrinter printer(format, out);
    FieldLister lister(printer, options);
    options.on_field = [&](const Field& field, std::size_t depth) { lister.add(field, depth); };
    try {
        JobReader reader(source, std::move(options));
        Unit unit;
        do {
            reader.next(unit);
            report.findings.merge(unit.findings);
            report.pages = reader.pages();
            if (unit.kind == Unit::Kind::segment) printer.print(describe_content(unit.block.fields(), 0));
        } while (unit.kind != Unit::Kind::end);
        lister.flush();
        report.framing = reader.framing_name();
    } catch (...) {
        record_failure(report, std::current_exception());
    }
    printer.finish(report);
    return report;
}

}  // namespace platen::engine
