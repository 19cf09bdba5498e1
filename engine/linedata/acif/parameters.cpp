#include "engine/linedata/acif/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/linedata/acif/rules.hpp"

namespace platen::engine::linedata {
namespace {

// ACIF takes the last of a parameter that is given twice.
std::vector<Statement> last_of_each(std::vector<Statement> all) {
    std::set<std::string> later;
    std::vector<Statement> kept;
    for (; !all.empty(); all.pop_back()) {
        Statement& statement = all.back();
        for (const std::string_view stem : {"TRIGGER", "FIELD", "INDEX"}) {
            if (const auto number = number_after(stem, statement.name))
                statement.name = fmt::format("{}{}", stem, *number);
        }
        if (later.insert(statement.name).second) kept.push_back(std::move(statement));
    }
    std::ranges::reverse(kept);
    return kept;
}

std::string_view instead_of(std::string_view parameter) {
    if (parameter.ends_with("LIB")) return "ignored; name the folders with --resources";
    if (parameter == "INDEXDD") return "ignored; --index-file writes an index";
    if (parameter.ends_with("DD")) return "ignored; files are named on the command line";
    if (parameter.ends_with("EXIT")) return "the program is not run";
    return "ignored";
}

// Templates and scripts leave the value of an optional parameter empty.
bool is_left_empty(const Statement& statement) {
    constexpr std::array<std::string_view, 5> optional{"CHARS", "FORMDEF", "PAGEDEF", "PRMODE", "RESTYPE"};
    return std::ranges::count(optional, statement.name) != 0 &&
           std::ranges::all_of(statement.parts, [](const auto& part) {
               return part.text.find_first_not_of(" \t") == std::string::npos;
           });
}

std::string resource_name_in(const Item& item) {
    if (item.kind == Item::Kind::hex || item.text.empty()) item.refuse("a name");
    return item.text;
}

class ParameterReader {
public:
    explicit ParameterReader(Findings& findings) : findings_(findings) {}

    AcifParameters read(const std::vector<Statement>& statements) {
        using Row = std::pair<std::string_view, void (ParameterReader::*)(Items&)>;
        static constexpr std::array<Row, 10> readers{{{"CC", &ParameterReader::read_cc},
                                                      {"CCTYPE", &ParameterReader::read_cctype},
                                                      {"CHARS", &ParameterReader::read_chars},
                                                      {"CPGID", &ParameterReader::read_cpgid},
                                                      {"FILEFORMAT", &ParameterReader::read_fileformat},
                                                      {"FORMDEF", &ParameterReader::read_formdef},
                                                      {"PAGEDEF", &ParameterReader::read_pagedef},
                                                      {"PRMODE", &ParameterReader::read_prmode},
                                                      {"RESTYPE", &ParameterReader::read_restype},
                                                      {"TRC", &ParameterReader::read_trc}}};
        for (const Statement& statement : statements) {
            const auto* row = std::ranges::find(readers, statement.name, &Row::first);
            if (statement.name == job_control) {
                report_unsupported(statement.place, "JCL", "lines that start with // are ignored", findings_);
            } else if (is_left_empty(statement)) {
                report_unsupported(statement.place, statement.name + " without a value", "ignored",
                                   findings_);
            } else if (row != readers.end()) {
                Items items(statement);
                (this->*row->second)(items);
                items.finish(findings_);
            } else if (!is_indexing_parameter(statement.name)) {
                report_unsupported(statement.place, "the parameter " + statement.name,
                                   instead_of(statement.name), findings_);
            }
        }
        if (has_controls_ == false) {
            options_.control = CarriageControl::none;
            read_.controls_are_ebcdic.reset();
        } else if (has_controls_ && !options_.control) {
            options_.control = CarriageControl::ansi;
        }
        const auto code_page = read_.code_page ? Transcoder::open(read_.code_page->value) : std::nullopt;
        read_.indexing = read_indexing(statements, code_page ? &*code_page : nullptr, findings_);
        return std::move(read_);
    }

private:
    void read_cc(Items& items) { has_controls_ = items.next("YES or NO").is_yes(); }
    void read_trc(Items& items) { options_.table_references = items.next("YES or NO").is_yes(); }
    void read_pagedef(Items& items) { options_.page_definition = resource_name_in(items.next("a name")); }
    void read_formdef(Items& items) {
        read_.form_definition = {resource_name_in(items.next("a name")), items.place()};
    }

    void read_cctype(Items& items) {
        const Item& type = items.next("Z, A or M");
        const bool is_machine = type.choice({"Z", "A", "M"}) == 2;
        options_.control = is_machine ? CarriageControl::machine : CarriageControl::ansi;
        if (!is_machine) read_.controls_are_ebcdic = {type.is("A"), items.place()};
    }

    void read_chars(Items& items) {
        constexpr std::size_t most_fonts = 4;
        constexpr std::size_t short_name = 4;
        do {
            const Item& item = items.next("a font");
            if (options_.fonts.size() == most_fonts) item.refuse("at most four fonts");
            const std::string name = in_capitals(resource_name_in(item));
            options_.fonts.push_back(name.size() > short_name && name.starts_with("X0") ? name.substr(2)
                                                                                        : name);
        } while (items.has_next());
    }

    void read_cpgid(Items& items) {
        const std::string number = std::to_string(items.next("a code page").number("a code page", 1, 0xFFFF));
        if (Transcoder::open(number)) {
            read_.code_page = {number, items.place()};
        } else {
            report_unsupported(items.place(), "CPGID=" + number, "tags are read in the data's encoding",
                               findings_);
        }
    }

    void read_fileformat(Items& items) {
        constexpr int longest_record = 32767;
        if (items.next("STREAM or RECORD").choice({"STREAM", "RECORD"}) == 0) {
            options_.framing = RecordFraming::stream;
            if (const auto newline = items.option("NEWLINE")) read_newline(*newline, items);
        } else if (items.has_next()) {
            options_.framing = RecordFraming::fixed;
            options_.record_bytes = items.next("a length").number("a record length", 1, longest_record);
        } else {
            options_.framing = RecordFraming::prefix;
        }
    }

    // NEWLINE=value, NEWLINE=value,encoding or NEWLINE=(value,encoding).
    void read_newline(const Item& newline, Items& items) {
        const std::initializer_list<std::string_view> encodings{"EBCDIC", "ASCII", "UTF8"};
        const bool is_list = newline.kind == Item::Kind::list;
        if (is_list && newline.items.size() > 2) newline.refuse("(value,encoding)");
        const Item& value = is_list ? newline.items[0] : newline;
        std::optional<Item> encoding = items.bare_option(encodings);
        if (is_list && newline.items.size() == 2) encoding = newline.items[1];
        if (!encoding && items.has_next()) encoding = items.next("an encoding");
        if (encoding &&
            std::ranges::none_of(encodings, [&](std::string_view name) { return encoding->is(name); })) {
            report_unsupported(encoding->place, encoding->text + " in FILEFORMAT", "ignored", findings_);
            encoding.reset();
        }

        if (value.kind == Item::Kind::hex && !value.text.empty()) {
            options_.line_end = value.text;
        } else if (value.is("CR")) {
            options_.line_end = "\r";
        } else if (value.is("LF") || value.is("CRLF")) {
            const auto named = value.is("LF") ? AcifParameters::Newline::lf : AcifParameters::Newline::crlf;
            if (encoding) {
                options_.line_end = bytes_of(named, encoding->is("EBCDIC"));
            } else {
                read_.newline = named;
            }
        } else {
            value.refuse("CR, LF, CRLF or X'hex'");
        }
    }

    void read_prmode(Items& items) {
        const Item& mode = items.next("a mode");
        if (number_after("SOSI", in_capitals(mode.text))) {
            options_.shift_mode =
                std::array{ShiftMode::sosi1, ShiftMode::sosi2, ShiftMode::sosi3, ShiftMode::sosi4}.at(
                    mode.choice({"SOSI1", "SOSI2", "SOSI3", "SOSI4"}));
        } else {
            report_unsupported(items.place(), "PRMODE=" + mode.text, "ignored", findings_);
        }
    }

    void read_restype(Items& items) {
        bool collects = false;
        do {
            collects |= items.next("a type").choice({"NONE", "ALL", "FDEF", "PSEG", "OVLY", "FONT", "BCOCA",
                                                     "GOCA", "IOCA", "OBJCON", "PTOCA", "CMRALL", "CMRGEN",
                                                     "INLINE", "INLONLY"}) != 0;
        } while (items.has_next());
        if (!collects) return;
        findings_.add(
            rules::acif_no_effect,
            items.place().of({.message = "RESTYPE has no effect, since no AFP is written",
                              .action = "no resources are collected; the pages are drawn with them"}));
    }

    Findings& findings_;
    AcifParameters read_;
    LineOptions& options_ = read_.line_options;
    std::optional<bool> has_controls_;
};

}  // namespace

AcifParameters AcifParameters::read(const std::string& path, const std::string& encoding,
                                    Findings& findings) {
    constexpr std::uint64_t most_parameter_bytes = 1 << 20;
    try {
        return parse(codecs::read_file(path, most_parameter_bytes), path, encoding, findings);
    } catch (const codecs::Error& error) {
        if (error.kind() != codecs::ErrorKind::limit && !error.place().file.empty()) throw;
        throw codecs::Error(codecs::ErrorKind::usage, "this is not a text file of ACIF parameters", {path});
    }
}

AcifParameters AcifParameters::parse(codecs::ByteView file, const std::string& path,
                                     const std::string& encoding, Findings& findings) {
    // A file in EBCDIC comes from the same system as the data, and so is in the same code page.
    std::optional<Transcoder> own = Transcoder::open(encoding);
    if ((!own || !own->is_ebcdic()) && reads_as_ebcdic(file)) {
        for (const Statement& statement : statements_in(parameter_lines(file, nullptr), path)) {
            if (statement.name == "CPGID") own = Transcoder::open(Items(statement).next("a code page").text);
        }
    }
    const std::vector<std::string> lines = parameter_lines(file, own && own->is_ebcdic() ? &*own : nullptr);
    return ParameterReader(findings).read(last_of_each(statements_in(lines, path)));
}

std::string bytes_of(AcifParameters::Newline newline, bool is_ebcdic) {
    constexpr char ebcdic_line_feed = 0x25;
    return std::string(newline == AcifParameters::Newline::crlf ? "\r" : "") +
           (is_ebcdic ? ebcdic_line_feed : '\n');
}

}  // namespace platen::engine::linedata
