#include "engine/tasks/inspect/tree_printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "codecs/base/error.hpp"
#include "engine/report/printable.hpp"
#include "engine/report/report.hpp"
#include "engine/report/report_json.hpp"

namespace platen::engine::listing {
namespace {

// Any table of a single-byte font is shown whole.
constexpr std::size_t longest_whole_table = 256;
constexpr std::size_t entries_of_long_table = 8;

std::string as_text(const Node::Value& value) {
    using enum Node::Value::Shape;
    if (value.shape == none) {
        const auto* text = std::get_if<std::string>(&value.value);
        if (text == nullptr) return std::to_string(std::get<std::int64_t>(value.value));
        return value.is_name ? '"' + *text + '"' : *text;
    }
    const bool in_pairs = value.shape == point || value.shape == points;
    std::string text;
    for (std::size_t at = 0; at < value.numbers.size(); ++at) {
        if (at != 0) text += in_pairs && at % 2 == 0 ? ' ' : ',';
        text += fmt::format("{}", value.numbers[at]);
    }
    return text;
}

Json as_json(const Node::Value& value) {
    using enum Node::Value::Shape;
    if (value.shape == none) return std::visit([](const auto& inner) { return Json(inner); }, value.value);
    const auto number = [&](std::size_t at) {
        const double exact = value.numbers[at];
        return exact == std::floor(exact) ? Json(static_cast<std::int64_t>(exact)) : Json(exact);
    };
    if (value.shape == decimal) return number(0);
    Json all = Json::array();
    for (std::size_t at = 0; at < value.numbers.size(); at += value.shape == points ? 2 : 1)
        all.push_back(value.shape == points ? Json::array({number(at), number(at + 1)}) : number(at));
    return all;
}

}  // namespace

TreePrinter::TreePrinter(const InspectOptions& options, std::ostream& out)
    : format_(options.format), whole_tables_(options.whole_tables), out_(out) {
    if (format_ == TreeFormat::json) out_ << R"({"version": 1, "fields": [)";
}

void TreePrinter::print(std::span<const Node> nodes) {
    if (format_ == TreeFormat::json) {
        for (const Node& node : nodes) print_json(node);
    } else {
        print_lines(nodes);
    }
    if (!out_) throw codecs::Error(codecs::ErrorKind::unwritable, "cannot write the listing");
}

void TreePrinter::finish(const FileReport& report) {
    if (format_ == TreeFormat::text) {
        if (!report.failed) out_ << counted(report.pages, "page") << "; framing: " << report.framing << '\n';
        return;
    }
    close_to(0);
    out_ << "\n]," << json_text(to_json(report)).substr(1);
}

linedata::RecordPlace TreePrinter::place_of(const Node& node) const {
    return input_ != nullptr ? input_->place_of(node.offset) : linedata::RecordPlace{0, node.offset};
}

void TreePrinter::print_lines(std::span<const Node> nodes) {
    while (!nodes.empty()) {
        const auto entries =
            static_cast<std::size_t>(std::ranges::find(nodes, false, &Node::is_entry) - nodes.begin());
        const std::size_t count = std::max<std::size_t>(entries, 1);
        const std::size_t shown =
            count > longest_whole_table && !whole_tables_ ? entries_of_long_table : count;
        for (const Node& node : nodes.first(shown)) print_line(node);
        if (shown < count) {
            Node rest{.depth = nodes[shown].depth,
                      .offset = nodes[shown].offset,
                      .title = fmt::format("... and {} more, which --all lists", count - shown)};
            for (const Node& node : nodes.subspan(shown, count - shown)) rest.length += node.length;
            print_line(rest);
        }
        nodes = nodes.subspan(count);
    }
}

void TreePrinter::print_line(const Node& node) {
    std::string line = node.acronym.empty() ? node.title : node.acronym + " " + node.title;
    if (node.acronym.empty() && !node.id.empty() && node.id.size() <= 4) line = "X'" + node.id + "' " + line;
    for (const Node::Value& value : node.values) {
        if (value.shown == Node::Value::Shown::in_json) continue;
        line += "  " + value.label + "=" + as_text(value);
        if (!value.meaning.empty()) line += " (" + value.meaning + ")";
    }
    const linedata::RecordPlace place = place_of(node);
    const std::string record = place.number != 0 ? fmt::format("record {:<7} ", place.number) : "";
    out_ << fmt::format("{:>10} {:>6}  {}{:{}}{}\n", place.offset, node.length, record, "", 2 * node.depth,
                        printable(line));
}

// A node stays open until one that is no deeper arrives, so that the tree streams.
void TreePrinter::print_json(const Node& node) {
    const bool is_first_child = !open_.empty() && node.depth > open_.back();
    if (is_first_child) {
        out_ << R"(,"children":[)";
    } else if (!open_.empty()) {
        close_to(node.depth);
        out_ << ',';
    }
    open_.push_back(node.depth);
    const linedata::RecordPlace place = place_of(node);
    Json json{{"offset", place.offset},
              {"length", node.length},
              {"id", node.id},
              {"acronym", node.acronym},
              {"title", node.title}};
    if (place.number != 0) json["record"] = place.number;
    for (const Node::Value& value : node.values) {
        if (value.shown == Node::Value::Shown::in_text) continue;
        json["values"][value.label] = as_json(value);
        if (!value.meaning.empty()) json["meanings"][value.label] = value.meaning;
    }
    const std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
    out_ << '\n' << std::string(open_.size(), ' ') << std::string_view(text).substr(0, text.size() - 1);
}

void TreePrinter::close_to(std::size_t depth) {
    for (bool innermost = true; !open_.empty() && open_.back() >= depth; innermost = false) {
        out_ << (innermost ? "}" : "]}");
        open_.pop_back();
    }
}

}  // namespace platen::engine::listing
