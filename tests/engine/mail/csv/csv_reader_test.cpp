#include "engine/mail/csv/csv_reader.hpp"

#include <gmock/gmock.h>

#include <random>

#include "codecs/base/error.hpp"

namespace platen::engine {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Table = std::vector<std::vector<std::string>>;

struct ListRead {
    Table rows;
    std::vector<std::uint64_t> offsets;
    std::vector<std::string> faults;  // "CODE row/line"
    std::string messages;
};

ListRead read_list(std::string_view bytes, const std::vector<std::string>& columns = {"name", "zip"},
                   const std::string& encoding = "") {
    ListRead read;
    codecs::MemorySource source(codecs::as_bytes(bytes));
    CsvReader reader(source, columns, encoding,
                     [&](const Rule& rule, const CsvPlace& place, const Finding& finding) {
                         read.faults.push_back(std::string(rule.code) + " " + std::to_string(place.row) +
                                               "/" + std::to_string(place.line));
                         read.messages += finding.message;
                     });
    for (CsvRow row; reader.next(row);) {
        read.rows.push_back(row.values);
        read.offsets.push_back(row.place.offset);
    }
    return read;
}

std::string in_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
}

TEST(CsvReader, GivesTheCleanFilesRowsHoweverItWasSaved) {
    const Table clean{{"Renée, Jr.", "02134"}, {"Bo", "00501"}};
    const std::u16string wide = u"name\tzip\r\nRenée, Jr.\t02134\r\nBo\t00501\r\n";
    const std::vector<std::string> forms{
        "name,zip\n\"Renée, Jr.\",02134\nBo,00501\n",
        "\uFEFFname,zip\r\n\"Renée, Jr.\",02134\r\nBo,00501",
        "name;zip\rRenée, Jr.;02134\rBo;00501\r\x1A",
        "sep=|\r\r\nname|zip\r\r\nRenée, Jr.|02134\r\r\nBo|00501\r\r\n",
        "Our \"best, by name and zip\n,,\n\n ZIP , Name ,\n02134, \"Renée, Jr.\" ,\n,,\n\n00501,Bo\u00A0,,\n",
        "id,Zip,NAME,note\n1,=\"02134\",\"Renée, Jr.\",\"two\r\nlines\"\n2,\"=\"\"00501\"\"\",Bo,\n",
        in_utf16(u"\uFEFF" + wide, false),
        in_utf16(u"\uFEFF" + wide, true),
        in_utf16(wide, false),
        in_utf16(wide, true),
    };
    for (const std::string& form : forms) {
        const ListRead read = read_list(form);
        EXPECT_EQ(read.rows, clean) << form;
        EXPECT_THAT(read.faults, IsEmpty()) << form;
    }
}

TEST(CsvReader, KeepsQuotesAndLineBreaksInValues) {
    EXPECT_EQ(read_list("name,zip\n\"a \"\"b\"\"\r\nc\",1\n\"Bud\" Smith,2\n6\" pipe,3\n").rows,
              (Table{{"a \"b\"\nc", "1"}, {"\"Bud\" Smith", "2"}, {"6\" pipe", "3"}}));
    EXPECT_EQ(read_list("name\nSmith, Jo\n", {"name"}).rows, (Table{{"Smith, Jo"}}));
}

TEST(CsvReader, SaysWhenItAssumesWindows1252) {
    const ListRead read = read_list(
        "name,zip\nAl,1\n\x93Ren\xE9"
        "e\x94 \x80,2\nJOS\xC9\x92S,3\nZoë,4\n");
    EXPECT_EQ(read.rows, (Table{{"Al", "1"}, {"“Renée” €", "2"}, {"JOSÉ’S", "3"}, {"Zoë", "4"}}));
    EXPECT_THAT(read.faults, ElementsAre("CSV-CODE-PAGE 3/3"));
}

TEST(CsvReader, TakesANamedCodePage) {
    const ListRead read = read_list(
        "name,zip\nRen\x82"
        "e,1\n",
        {"name"}, "cp850");
    EXPECT_EQ(read.rows, (Table{{"Renée"}}));
    EXPECT_THAT(read.faults, IsEmpty());
    EXPECT_THROW(read_list("name\n", {"name"}, "no-such-page"), codecs::Error);
}

TEST(CsvReader, LeavesOutRowsThatAreNotInTheirEncoding) {
    EXPECT_THAT(read_list("\uFEFFname,zip\nRen\xE9,1\n").faults, ElementsAre("CSV-ENCODING 2/2"));
    EXPECT_THAT(read_list("name,zip\nM\x81ller,1\n").faults, ElementsAre("CSV-ENCODING 2/2"));
}

TEST(CsvReader, ReportsMisshapenRowsAndGoesOn) {
    const ListRead read =
        read_list("name,zip\n\"A\nA\",1\nB\nC,1,250\n\"D,4\nE,5\n\"F\",6\nname,zip\n\"G,7\n");
    EXPECT_EQ(read.rows, (Table{{"A\nA", "1"}, {"E", "5"}, {"F", "6"}}));
    EXPECT_THAT(read.faults, ElementsAre("CSV-FIELDS 3/4", "CSV-FIELDS 4/5", "CSV-QUOTE 5/6",
                                         "CSV-REPEATED-HEADER 8/9", "CSV-QUOTE 9/10"));
}

TEST(CsvReader, NamesMissingAndAmbiguousColumns) {
    const ListRead missing = read_list("name,postcode\nA,1\n");
    EXPECT_THAT(missing.rows, IsEmpty());
    EXPECT_THAT(missing.messages, HasSubstr("no column named zip"));
    EXPECT_THAT(read_list("Name,NAME,zip\nA,B,1\n").messages, HasSubstr("2 columns are named 'name'"));
    EXPECT_EQ(read_list("Name,name,zip\nA,B,1\n").rows, (Table{{"B", "1"}}));
    EXPECT_THAT(read_list("").messages, HasSubstr("empty"));
}

TEST(CsvReader, GivesOffsetsInTheUsersFile) {
    EXPECT_THAT(read_list("\uFEFFname,zip\né,1\nb,2\n").offsets, ElementsAre(12, 17));
    EXPECT_THAT(read_list(in_utf16(u"\uFEFFname,zip\n😀,1\nb,2\n", false)).offsets, ElementsAre(20, 30));
}

TEST(CsvReader, RefusesWorkbooksAndEndlessRows) {
    EXPECT_THROW(read_list("PK\3\4name,zip"), codecs::Error);
    EXPECT_THROW(read_list("name,zip\n" + std::string(1'100'000, 'x')), codecs::Error);
}

TEST(CsvReader, ReadsRandomValuesAcrossItsBuffers) {
    std::mt19937 random(7);
    const std::vector<std::string> pieces{"é", "€", ",", ";", "\n", "\"", " ", std::string(150, 'w')};
    Table table;
    std::string file = "name,zip\r\n";
    while (file.size() < 2'500'000) {
        std::string value = "<";
        file += "\"<";
        for (auto count = random() % 40; count > 0; --count) {
            const std::string& piece = pieces[random() % pieces.size()];
            value += piece;
            file += piece == "\"" ? "\"\"" : piece == "\n" ? "\r\n" : piece;
        }
        table.push_back({value + ">", std::to_string(table.size())});
        file += ">\"," + table.back()[1] + "\r\n";
    }
    EXPECT_TRUE(read_list(file).rows == table);
}

}  // namespace
}  // namespace platen::engine
