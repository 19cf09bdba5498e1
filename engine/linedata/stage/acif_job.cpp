#include "engine/linedata/stage/acif_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"
#include "engine/datastream/resources/library.hpp"
#include "engine/linedata/acif/rules.hpp"
#include "engine/linedata/pagedef/finder.hpp"
#include "engine/linedata/records/detection.hpp"
#include "engine/linedata/records/record_reader.hpp"
#include "engine/linedata/stage/inline_definitions.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::string_view page_definition_prefix = "p1";
constexpr std::string_view form_definition_prefix = "f1";

bool is_plain_file(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored);
}

// In any letter case, and with or without its prefix.
bool names_definition(std::string_view wanted, std::string_view prefix, std::string_view name) {
    const std::string folded = codecs::lower_case(name);
    return folded == codecs::lower_case(wanted) || folded == std::string(prefix) + codecs::lower_case(wanted);
}

// The extensions are those of definitions (.pde, .PDEF3820, .fde), since the data may well have the same
// stem.
bool is_file_of(const std::filesystem::path& file, std::string_view wanted, std::string_view prefix) {
    const std::string extension = codecs::extension_of(file.string());
    const bool is_usual =
        extension.starts_with(std::string{prefix[0]} + "de") || extension == "afp" || extension == "obj";
    return names_definition(wanted, prefix, file.filename().string()) ||
           (is_usual && names_definition(wanted, prefix, file.stem().string()));
}

// Whether nine in ten of the first records can be read with ANSI controls, and none has a form feed.
bool ansi_controls_fit(ReadAhead& input, RecordForm form, const codecs::Limits& limits) {
    constexpr std::uint64_t telling_records = 200;
    form.control = CarriageControl::ansi;
    ReadAhead::Preview preview(input);
    Findings faults;
    RecordReader reader(preview, std::move(form), limits, faults);
    std::uint64_t lines = 0;
    for (const Record* record = reader.next(); record != nullptr && record->place.number <= telling_records;
         record = reader.next()) {
        if (record->field) continue;
        if (record->before.kind == Movement::Kind::form_feed) return false;
        ++lines;
    }
    return faults.times_raised() * 10 <= lines;
}

bool is_dummy(std::string_view name) {
    return codecs::lower_case(name) == "dummy";
}

}  // namespace

AcifJob::AcifJob(const Workspace& workspace, Findings& findings)
    : workspace_(workspace),
      findings_(findings),
      parameters_(
          AcifParameters::read(workspace.line_options().acif, workspace.line_options().encoding, findings)) {
    if (!workspace.line_options().page_definition.empty()) parameters_.line_options.page_definition.clear();
    if (workspace.read_options(Strictness::lenient).form_definition) parameters_.form_definition.reset();
}

std::optional<RecordForm> AcifJob::detect(ReadAhead& input, LineOptions& options) {
    const bool has_own_control = options.control.has_value();
    fill(options);
    fill_by_data(input, options);
    std::optional<RecordForm> form = detect_records(input, options, workspace_.limits(), findings_);
    find_definitions(input, form, options);
    const auto& stated = parameters_.controls_are_ebcdic;
    if (form && stated && !has_own_control &&
        stated->value != ((form->family == RecordForm::Family::ebcdic) != form->has_foreign_controls)) {
        findings_.add(
            rules::acif_encoding,
            stated->place.of({.message = stated->value ? "CCTYPE=A is for EBCDIC, and the controls are not"
                                                       : "CCTYPE=Z is for ASCII, and the controls are EBCDIC",
                              .action = "they are read as they are"}));
    }
    return form;
}

void AcifJob::fill(LineOptions& options) const {
    const LineOptions& stated = parameters_.line_options;
    if (options.page_definition.empty()) options.page_definition = stated.page_definition;
    if (!options.control) options.control = stated.control;
    if (!options.table_references) options.table_references = stated.table_references.value_or(false);
    if (options.fonts.empty()) options.fonts = stated.fonts;
    if (!options.shift_mode) options.shift_mode = stated.shift_mode;
    if (!options.framing) {
        options.framing = stated.framing;
        options.record_bytes = stated.record_bytes;
    }
    if (options.framing == RecordFraming::stream && options.line_end.empty())
        options.line_end = stated.line_end;
}

// The bytes of a named line end depend on the data. And ACIF's default of ANSI controls would cut a column
// off data that plainly has none, so it holds only where they fit.
void AcifJob::fill_by_data(ReadAhead& input, LineOptions& options) const {
    const bool names_line_end =
        parameters_.newline && options.framing == RecordFraming::stream && options.line_end.empty();
    if (options.control && !names_line_end) return;
    Findings found_again_later;
    const std::optional<RecordForm> form =
        detect_records(input, options, workspace_.limits(), found_again_later);
    if (!form) return;
    if (names_line_end)
        options.line_end = bytes_of(*parameters_.newline, form->family == RecordForm::Family::ebcdic);
    if (!options.control && form->control == CarriageControl::none &&
        ansi_controls_fit(input, *form, workspace_.limits()))
        options.control = CarriageControl::ansi;
}

// A file as it is named, or one in the resources, comes before one beside the parameter file.
std::string AcifJob::located(const std::string& name, std::string_view prefix) const {
    namespace fs = std::filesystem;
    const auto is_wanted = [&](const fs::path& file) { return is_file_of(file, name, prefix); };
    if (name.empty() || is_dummy(name) || is_plain_file(name) ||
        std::ranges::any_of(workspace_.read_options(Strictness::lenient).library->paths(), is_wanted))
        return name;
    const fs::path folder = fs::path(workspace_.line_options().acif).parent_path();
    if (is_plain_file(folder / name)) return folder / name;
    std::vector<std::string> found;
    std::error_code failure;
    for (fs::directory_iterator entry(folder / ".", failure); !failure && entry != fs::directory_iterator();
         entry.increment(failure)) {
        if (is_wanted(entry->path()) && is_plain_file(entry->path()))
            found.push_back(folder / entry->path().filename());
    }
    return found.empty() ? name : std::ranges::min(found);
}

std::vector<std::string> AcifJob::files() const {
    std::vector<std::string> files{located(parameters_.line_options.page_definition, page_definition_prefix)};
    if (parameters_.form_definition)
        files.push_back(located(parameters_.form_definition->value, form_definition_prefix));
    std::erase_if(files, [](const std::string& file) { return !is_plain_file(file); });
    return files;
}

void AcifJob::find_definitions(ReadAhead& input, const std::optional<RecordForm>& form,
                               LineOptions& options) {
    const std::string& wanted = parameters_.line_options.page_definition;
    const std::string file = form ? located(wanted, page_definition_prefix) : wanted;
    if (file == wanted && !parameters_.form_definition) return;
    const InlineDefinitions in_job = InlineDefinitions::of(input, form, workspace_.limits());
    const auto is_wanted = [&](const std::string& name) { return is_definition_wanted(wanted, name); };
    if (file != wanted && std::ranges::none_of(in_job.page_definitions, is_wanted))
        options.page_definition = file;
    if (parameters_.form_definition) find_form_definition(in_job.form_definitions);
}

void AcifJob::find_form_definition(const ResourceList& in_job) {
    const std::string& wanted = parameters_.form_definition->value;
    for (const auto& definition : in_job) {
        for (const std::string& name : definition->names) {
            if (!is_dummy(wanted) && !names_definition(wanted, form_definition_prefix, name)) continue;
            // The job reader takes the first by itself.
            if (definition != in_job.front()) form_definition_ = definition;
            return;
        }
    }
    const std::string file = located(wanted, form_definition_prefix);
    try {
        form_definition_ = workspace_.form_definition(file);
        return;
    } catch (const codecs::Error& error) {
        // Only a name that leads nowhere is borne: a file that is there must be usable.
        if (error.kind() != codecs::ErrorKind::unreadable || is_plain_file(file)) throw;
    }
    std::string message =
        is_dummy(wanted)
            ? "FORMDEF=DUMMY asks for the job's own form definition, and it has none"
            : fmt::format("form definition {} is not in the job, in --resources or beside the parameter file",
                          wanted);
    findings_.add(rules::acif_formdef_missing, parameters_.form_definition->place.of(
                                                   {.message = std::move(message),
                                                    .action = in_job.empty() ? "pages are drawn without one"
                                                                             : "the job's first is used"}));
}

// ACIF copies the values' bytes into the tags, and so CPGID, the tags' code page, is also the values'.
Transcoder AcifJob::encoding_of_values(const RecordForm& form) const {
    std::optional<Transcoder> data = Transcoder::open(form.encoding);
    if (!data)
        throw codecs::Error(codecs::ErrorKind::unreadable,
                            "ACIF's triggers cannot be sought in the encoding " + form.encoding);
    const auto& code_page = parameters_.code_page;
    if (!code_page || form.encoding_is_stated || form.family == RecordForm::Family::utf8) return *data;
    const std::optional<Transcoder> stated = Transcoder::open(code_page->value);
    if (stated && stated->is_ebcdic() == data->is_ebcdic()) return *stated;
    findings_.add(rules::acif_encoding,
                  code_page->place.of(
                      {.message = fmt::format("CPGID={} is {}", code_page->value,
                                              data->is_ebcdic() ? "not for EBCDIC, and the data is EBCDIC"
                                                                : "for EBCDIC, and the data is not"),
                       .action = "values are read in the data's encoding"}));
    return *data;
}

std::unique_ptr<TriggerIndexer> AcifJob::index(Records& records, const RecordForm& form) const {
    if (parameters_.indexing.indexes.empty()) return nullptr;
    const auto code_page =
        parameters_.code_page ? Transcoder::open(parameters_.code_page->value) : std::nullopt;
    return std::make_unique<TriggerIndexer>(
        records, parameters_.indexing, encoding_of_values(form), code_page ? &*code_page : nullptr,
        TriggerIndexer::Bounds{.group_bytes = workspace_.limits().resource_bytes}, findings_);
}

void AcifJob::note_composed_job() const {
    const Indexing& indexing = parameters_.indexing;
    if (indexing.indexes.empty()) return;
    const ParameterPlace& place = indexing.triggers.empty() ? indexing.indexes.begin()->second.place
                                                            : indexing.triggers.begin()->second.place;
    findings_.add(
        rules::acif_composed,
        place.of({.message = "triggers and indexes are for line data, and this job is composed pages",
                  .action = "they make no groups; --tag and --break-on take values from such pages"}));
}

}  // namespace platen::engine::linedata
