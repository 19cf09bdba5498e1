#include "engine/report/catalog.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/assets.hpp"

namespace platen::engine {
namespace {

std::vector<Explanation> read_catalog() {
    std::vector<Explanation> all;
    for (const char* part : {"structure", "fields", "pages", "fonts", "text", "images", "graphics",
                             "bar_codes", "records", "page_definitions", "lines", "line_marks",
                             "record_format", "acif", "tags", "conformance", "commands"}) {
        const auto json = nlohmann::json::parse(asset(std::string("codes_") + part + ".json"));
        for (const auto& entry : json.at("codes")) {
            all.push_back({entry.at("code"), json.at("subject"), entry.at("weight"), entry.at("clause"),
                           entry.at("meaning"), entry.at("advice"), entry.value("habit", "")});
        }
    }
    return all;
}

}  // namespace

std::string_view Explanation::short_code() const {
    // GOCA also has instruction and communication process checks.
    const std::string_view rest = exception_rule(code, {}).code;
    return rest.starts_with("EC-") || rest.starts_with("IPC-") || rest.starts_with("CPC-")
               ? rest
               : std::string_view(code);
}

std::span<const Explanation> explanations() {
    static const std::vector<Explanation> all = read_catalog();
    return all;
}

std::vector<const Explanation*> explanations_named(std::string_view name) {
    std::vector<const Explanation*> named;
    for (const Explanation& explanation : explanations()) {
        if (explanation.code == name || explanation.short_code() == name) named.push_back(&explanation);
    }
    return named;
}

const Explanation* explanation_of(const Finding& finding) {
    const auto all = explanations();
    const auto found = std::ranges::find(all, finding.exception.empty() ? finding.code : finding.exception,
                                         &Explanation::code);
    return found != all.end() ? &*found : nullptr;
}

}  // namespace platen::engine
