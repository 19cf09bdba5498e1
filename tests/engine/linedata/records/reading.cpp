#include "tests/engine/linedata/records/reading.hpp"

#include <random>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/linedata/records/detection.hpp"
#include "engine/linedata/records/record_reader.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test::records {
namespace {

using namespace engine::linedata;

std::string movement_text(Movement movement) {
    if (movement.kind == Movement::Kind::form_feed) return " ff";
    if (movement.count == 0) return "";
    return (movement.kind == Movement::Kind::skip ? " c" : " s") + std::to_string(movement.count);
}

std::string record_text(const Record& record, const RecordForm& form) {
    const std::string number = std::to_string(record.place.number);
    if (record.field) {
        return number + " " + codecs::to_hex(afp::number(static_cast<int>(record.field->id), 3)) + " " +
               std::to_string(record.field->data.size());
    }
    std::string text(codecs::as_text(record.data));
    if (form.family == RecordForm::Family::ebcdic)
        text = engine::decode_string(record.data, engine::Ccsid{37}).value();
    text.erase(text.find_last_not_of(' ') + 1);
    return number + movement_text(record.before) +
           (record.table_reference ? " t" + codecs::to_hex(Bytes{*record.table_reference}) : "") + " " +
           (record.prints ? text : "[" + text + "]") + movement_text(record.after);
}

}  // namespace

Bytes bytes_of(std::string_view text) {
    return {text.begin(), text.end()};
}

Lines in_ascii(const std::vector<std::string>& lines) {
    Lines made;
    for (const std::string& line : lines) made.push_back(bytes_of(line));
    return made;
}

Lines in_ebcdic(const std::vector<std::string>& lines) {
    Lines made;
    for (const std::string& line : lines)
        made.push_back(engine::encode_string(line, engine::Ccsid{37}).value());
    return made;
}

Bytes invocation(std::string_view map) {
    return afp::field(0xD3ABCA, afp::name(map));
}

Bytes streamed(const Lines& lines, std::string_view line_end) {
    Bytes file;
    for (const Bytes& line : lines) codecs::append(file, join({line, bytes_of(line_end)}));
    return file;
}

Bytes prefixed(const Lines& lines) {
    Bytes file;
    for (const Bytes& line : lines) codecs::append(file, join({afp::number(std::ssize(line), 2), line}));
    return file;
}

Bytes with_rdws(const Lines& lines, std::size_t in_a_block) {
    Bytes file;
    Bytes block;
    for (std::size_t count = 1; count <= lines.size(); ++count) {
        const Bytes& line = lines[count - 1];
        codecs::append(in_a_block == 0 ? file : block,
                       join({afp::number(std::ssize(line) + 4, 2), {0, 0}, line}));
        if (in_a_block == 0 || (count % in_a_block != 0 && count != lines.size())) continue;
        codecs::append(file, join({afp::number(std::ssize(block) + 4, 2), {0, 0}, block}));
        block.clear();
    }
    return file;
}

Bytes in_fixed(const Lines& lines, std::size_t length, std::uint8_t blank) {
    Bytes file;
    for (Bytes line : lines) {
        line.resize(std::max<std::size_t>(1, (line.size() + length - 1) / length) * length, blank);
        codecs::append(file, line);
    }
    return file;
}

std::vector<std::string> listing(unsigned seed, int pages, int width) {
    const std::vector<std::string> words{"ACCOUNT", "17.50",  "Smith", "-",
                                         "TOTAL",   "004711", "due",   "      "};
    std::mt19937 random(seed);
    std::vector<std::string> lines;
    for (int page = 1; page <= pages; ++page) {
        lines.push_back("1REPORT          PAGE " + std::to_string(page));
        for (std::size_t left = 3 + random() % 20; left > 0; --left) {
            std::string line(1, "      0-"[random() % 8]);
            for (const std::size_t end = random() % (width - 8); line.size() <= end;)
                line += words[random() % words.size()] + " ";
            lines.push_back(line);
        }
    }
    return lines;
}

std::vector<std::string> Reading::codes() const {
    std::vector<std::string> codes;
    codes.reserve(findings.size());
    for (const engine::Finding& finding : findings) codes.push_back(finding.code);
    return codes;
}

Reading read(const Bytes& file, const engine::LineOptions& options) {
    codecs::MemorySource source(file);
    ReadAhead input(source);
    engine::Findings findings;
    Reading reading{detect_records(input, options, {}, findings)};
    if (!reading.form) return reading;
    RecordReader reader(input, *reading.form, {}, findings);
    while (const Record* record = reader.next()) {
        reading.records.push_back(record_text(*record, *reading.form));
        reading.offsets.push_back(record->place.offset);
    }
    reading.findings = findings.all();
    std::erase_if(reading.findings,
                  [](const engine::Finding& finding) { return finding.code == "LINE-FORM"; });
    return reading;
}

bool is_taken(const Bytes& file, const engine::LineOptions& options) {
    codecs::MemorySource source(file);
    ReadAhead input(source);
    engine::Findings findings;
    try {
        return detect_records(input, options, {}, findings).has_value();
    } catch (const codecs::Error&) {
        return true;  // as line data that needs an option
    }
}

}  // namespace platen::test::records
