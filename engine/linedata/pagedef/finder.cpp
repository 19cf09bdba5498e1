#include "engine/linedata/pagedef/finder.hpp"

#include <algorithm>
#include <filesystem>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/datastream/stream/signatures.hpp"
#include "engine/linedata/pagedef/collector.hpp"
#include "engine/linedata/pagedef/line_grid.hpp"
#include "engine/linedata/pagedef/reader.hpp"
#include "engine/linedata/pagedef/rules.hpp"

namespace platen::engine::linedata {
namespace {

/// The end of a search, as the cache keeps it.
struct FoundDefinition {
    std::shared_ptr<const PageDefinition> definition;
    Findings findings;

    [[nodiscard]] std::size_t memory_bytes() const {
        return findings.all().size() * sizeof(Finding) + (definition ? definition->memory_bytes() : 0);
    }
};

struct DefinitionFile {
    std::vector<CollectedDefinition> definitions;
    Findings damage;
    bool is_ppfa_source = false;
    bool has_pages = false;
};

// With `is_named`, the file is meant to be the definition. Any other is read only if it starts as one or as a
// resource group does.
DefinitionFile read_definition_file(const std::string& path, bool is_named, const codecs::Limits& limits) {
    constexpr std::size_t start_bytes = 4096;
    constexpr std::size_t source_bytes = 64 << 10;
    DefinitionFile file;
    Bytes start(is_named ? source_bytes : start_bytes);
    start.resize(codecs::InputFile(path).read(start));
    if (!Framing::detect(start)) {
        file.is_ppfa_source = is_named && is_ppfa_source(start);
        return file;
    }
    codecs::InputFile input(path);
    FieldReader reader(input, file.damage);
    DefinitionCollector collector(limits);
    int wrappers = 0;
    bool may_hold_some = is_named;
    while (const Field* field = reader.next()) {
        using enum FieldId;
        const FieldId id = field->id;
        may_hold_some = may_hold_some || id == BRG || id == BRS || id == line_field::BPM;
        if (!may_hold_some && id != NOP && id != BPF) break;
        if (auto ended = collector.take(*field)) file.definitions.push_back(*std::move(ended));
        wrappers += id == BRS ? 1 : id == ERS ? -1 : 0;
        file.has_pages = wrappers == 0 && (id == BDT || id == BPG);
        if (file.has_pages) break;
    }
    if (auto ended = collector.finish()) file.definitions.push_back(*std::move(ended));
    return file;
}

class DefinitionSearch {
public:
    DefinitionSearch(const std::string& wanted, const codecs::Limits& limits, Strictness strictness)
        : wanted_(wanted), limits_(limits), found_{nullptr, Findings(strictness)} {}

    /// Each of these three says whether the search is over.
    bool try_named_file(const std::string& path);
    bool try_content_of(const std::string& path);
    bool try_library(const ResourceLibrary& library);
    /// For when no file has given a definition.
    void fall_back();
    [[nodiscard]] FoundDefinition result() && { return std::move(found_); }

private:
    void take(const std::string& path, const DefinitionFile& file, const CollectedDefinition& chosen);
    [[nodiscard]] const CollectedDefinition* wanted_in(const DefinitionFile& file) const {
        const auto found = std::ranges::find_if(file.definitions, [&](const CollectedDefinition& one) {
            return !one.name.empty() && is_definition_wanted(wanted_, one.name);
        });
        return found != file.definitions.end() ? &*found : nullptr;
    }

    const std::string& wanted_;
    const codecs::Limits& limits_;
    FoundDefinition found_;
    std::string ppfa_source_;  // often beside what was made from it, so the search goes on
    std::string other_file_;   // of the name, but with no definition in it
};

void DefinitionSearch::take(const std::string& path, const DefinitionFile& file,
                            const CollectedDefinition& chosen) {
    const std::string name = chosen.name.empty() ? std::filesystem::path(path).stem().string() : chosen.name;
    const Object fields = chosen.block.fields();
    for (Finding finding : file.damage.all()) {
        const bool is_cut = fields.back().id != line_field::EPM;
        if (finding.severity != Severity::error || finding.offset < fields.front().offset ||
            (finding.offset > fields.back().offset && !is_cut))
            continue;
        finding.source = path;
        finding.object = name;
        found_.findings.take(std::move(finding));
    }
    found_.definition = read_page_definition(fields, {name, path}, found_.findings);
    if (found_.findings.has(rules::pagedef_xml.code)) {
        throw codecs::Error(codecs::ErrorKind::unreadable,
                            path + " is an XML page definition, and Platen does not format XML data");
    }
}

bool DefinitionSearch::try_named_file(const std::string& path) {
    const DefinitionFile file = read_definition_file(path, true, limits_);
    if (file.definitions.empty()) {
        (file.is_ppfa_source ? ppfa_source_ : other_file_) = path;
        return false;
    }
    const CollectedDefinition* chosen = wanted_in(file);
    take(path, file, chosen != nullptr ? *chosen : file.definitions.front());
    return true;
}

bool DefinitionSearch::try_content_of(const std::string& path) {
    DefinitionFile file;
    try {
        file = read_definition_file(path, false, limits_);
    } catch (const codecs::Error&) {
        return false;  // a file that cannot be read names nothing, and the definition is reported as missing
    }
    // A print job's resources are its own.
    const CollectedDefinition* chosen = file.has_pages ? nullptr : wanted_in(file);
    if (chosen != nullptr) take(path, file, *chosen);
    return chosen != nullptr;
}

// Earlier places win. Within one, a file's name wins over what is in any.
bool DefinitionSearch::try_library(const ResourceLibrary& library) {
    namespace fs = std::filesystem;
    const std::vector<std::string> paths = library.paths();
    for (std::span rest(paths); !rest.empty();) {
        const fs::path folder = fs::path(rest.front()).parent_path();
        const std::span place(rest.begin(), std::ranges::find_if(rest, [&](const fs::path& path) {
                                  return path.parent_path() != folder;
                              }));
        const auto is_named = [&](const fs::path& path) {
            return (is_definition_wanted(wanted_, path.filename().string()) ||
                    is_definition_wanted(wanted_, path.stem().string())) &&
                   try_named_file(path);
        };
        const auto holds_it = [&](const std::string& path) { return try_content_of(path); };
        if (std::ranges::any_of(place, is_named) || std::ranges::any_of(place, holds_it)) return true;
        rest = rest.subspan(place.size());
    }
    return false;
}

void DefinitionSearch::fall_back() {
    if (!ppfa_source_.empty()) {
        throw codecs::Error(codecs::ErrorKind::unreadable,
                            ppfa_source_ +
                                " is PPFA source, which Platen does not compile; give the page "
                                "definition that PPFA makes of it");
    }
    found_.definition = standard_page_definition(wanted_);
    if (found_.definition) return;
    found_.findings.add(
        other_file_.empty() ? rules::pagedef_missing : rules::pagedef_unusable,
        {.message = other_file_.empty()
                        ? "page definition " + wanted_ + " is not inline, in --resources or built in"
                        : "the file " + other_file_ + " holds no page definition",
         .action = "the default layout is used",
         .is_general = true});
}

bool is_dummy_name(std::string_view name) {
    const std::string folded = codecs::lower_case(name);
    return folded == "dummy" || folded == "p1dummy";
}

FoundDefinition search_for_definition(const std::string& wanted, const Workspace& workspace,
                                      Strictness strictness) {
    DefinitionSearch search(wanted, workspace.limits(), strictness);
    // A file that cannot even be looked at is read, so that the error gives the cause.
    std::error_code failure;
    const bool is_file =
        std::filesystem::is_regular_file(wanted, failure) || failure == std::errc::permission_denied;
    const bool is_over =
        (is_file && search.try_named_file(wanted)) ||
        (!is_dummy_name(wanted) && search.try_library(*workspace.read_options(strictness).library));
    if (!is_over) search.fall_back();
    return std::move(search).result();
}

}  // namespace

bool is_definition_wanted(std::string_view wanted, std::string_view name) {
    const std::string one = codecs::lower_case(wanted);
    const std::string other = codecs::lower_case(name);
    return is_dummy_name(wanted) || one == other || "p1" + one == other || one == "p1" + other;
}

std::shared_ptr<const PageDefinition> find_page_definition(const std::string& wanted,
                                                           const Workspace& workspace, Findings& findings) {
    const Strictness strictness = findings.strictness();
    const auto found = workspace.cache().get<FoundDefinition>(
        codecs::Digest::of(wanted).with_integer(static_cast<int>(strictness)), [&] {
            return std::make_shared<FoundDefinition>(search_for_definition(wanted, workspace, strictness));
        });
    findings.merge(found->findings);
    return found->definition;
}

}  // namespace platen::engine::linedata
