#include "tests/engine/mail/compose/composed.hpp"

#include <gtest/gtest.h>

#include "engine/datastream/modca/names.hpp"

namespace platen::test {
namespace {

using codecs::ByteView;
using codecs::u16;

std::vector<PrintedLine> lines_in_ptx(ByteView data) {
    EXPECT_EQ(u16(data, 0), 0x2BD3);
    std::vector<PrintedLine> lines;
    PrintedLine line;
    std::size_t at = 2;
    for (bool chained = true; chained; at += data[at]) {
        const std::uint8_t function = codecs::u8(data, at + 1);
        chained = (function & 1) != 0;
        if ((function | 1) == 0xC7) line.x = u16(data, at + 2);
        if ((function | 1) == 0xD3) line.y = u16(data, at + 2);
        if ((function | 1) != 0xDB) continue;
        lines.push_back(line);
        for (std::size_t n = 2; n < data[at]; n += 2) lines.back().text += char16_t{u16(data, at + n)};
    }
    EXPECT_EQ(at, data.size());
    return lines;
}

std::pair<std::string, std::string> tag_in_tle(ByteView data) {
    std::pair<std::string, std::string> tag;
    auto ccsid = engine::Ccsid::international;
    for (std::size_t at = 0; at < data.size(); at += data[at]) {
        const ByteView rest = codecs::slice(data, at + 4, data[at] - 4);
        if (data[at + 1] == 0x01) ccsid = engine::Ccsid{u16(rest, 0)};
        if (u16(data, at + 1) == 0x020B) tag.first = engine::decode_string(rest, ccsid).value_or("");
        if (data[at + 1] == 0x36) tag.second = engine::decode_string(rest, ccsid).value_or("");
    }
    return tag;
}

}  // namespace

std::vector<std::u16string> ComposedLetter::between(double top, double bottom, std::size_t page) const {
    std::vector<std::u16string> found;
    for (const PrintedLine& line : pages.at(page)) {
        if (line.y > top * 1440 && line.y < bottom * 1440) found.push_back(line.text);
    }
    return found;
}

std::vector<codecs::Bytes> Composed::data_of(std::uint32_t id) const {
    std::vector<codecs::Bytes> found;
    for (const auto& [own, data] : fields) {
        if (own == id) found.push_back(data);
    }
    return found;
}

std::vector<std::string> Composed::tag_values(const std::string& name) const {
    std::vector<std::string> values;
    values.reserve(letters.size());
    for (const ComposedLetter& letter : letters)
        values.push_back(letter.tags.contains(name) ? letter.tags.at(name) : "");
    return values;
}

std::vector<std::string> Composed::findings() const {
    std::vector<std::string> found;
    for (const engine::Finding& finding : report.findings.all())
        found.push_back(finding.code + " " + finding.message);
    return found;
}

void write_text(const std::string& path, std::string_view text) {
    codecs::write_file(path, codecs::as_bytes(text));
}

Composed compose_job(const Scratch& folder, std::string_view job, std::string_view people,
                     const engine::ComposeOptions& options) {
    write_text(folder / "job.xml", job);
    write_text(folder / "people.csv", people);
    return compose_file(folder / "job.xml", options);
}

Composed compose_file(const std::string& job_path, const engine::ComposeOptions& options) {
    codecs::MemorySink sink;
    Composed composed{engine::compose(job_path, sink, options), std::move(sink.bytes)};
    const ByteView afp = composed.afp;
    for (std::size_t at = 0; at < afp.size(); at += 1 + u16(afp, at + 1)) {
        EXPECT_EQ(afp[at], 0x5A);
        const std::uint32_t id = codecs::u24(afp, at + 3);
        const ByteView data = codecs::slice(afp, at + 9, u16(afp, at + 1) - 8);
        composed.fields.emplace_back(id, codecs::Bytes(data.begin(), data.end()));
        if (id == 0xD3A8AD) composed.letters.emplace_back();
        if (id == 0xD3A090) composed.letters.back().tags.insert(tag_in_tle(data));
        if (id == 0xD3EE9B) composed.letters.back().pages.push_back(lines_in_ptx(data));
    }
    return composed;
}

}  // namespace platen::test
