// What must never be taken for line data.
#include <gmock/gmock.h>

#include <filesystem>
#include <functional>
#include <random>

#include "codecs/base/files.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/stream/recognition.hpp"
#include "tests/engine/datastream/job/routes.hpp"
#include "tests/engine/linedata/records/reading.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/places.hpp"

namespace platen::test::records {
namespace {

const engine::LineOptions with_line_options{.page_definition = "P1A06462",
                                            .control = engine::CarriageControl::ansi};

// As much like text as AFP can be: long strings, and comments of several lines between the pages.
Bytes wordy_job() {
    Bytes controls = hex("2BD3");
    for (const std::string& line : listing(5, 1)) {
        codecs::append(
            controls,
            join({hex("04D3 0100"), afp::number(std::ssize(line) + 2, 1), {0xDB}, afp::ebcdic(line)}));
    }
    const Bytes text = afp::object(0x9B, "", {afp::field(0xD3EE9B, join({controls, hex("02F8")}))});
    const Bytes comment =
        afp::field(0xD3EEEE, streamed(Lines(6, bytes_of("Made by some program, for some customer"))));
    const Bytes ebcdic_comment =
        afp::field(0xD3EEEE, afp::ebcdic("JOB 4711 OF USER SMITH     CLASS A     FORM STD     1 COPY"));
    return join(
        {ebcdic_comment, afp::resources({afp::overlay("O1", {text})}),
         afp::document({comment, afp::page({text}), afp::field(0xD3ABCC, afp::name("MAP")), ebcdic_comment,
                        afp::group("G", {afp::tag("NAME", "Smith and Son"), afp::page({text})})})});
}

Bytes damaged(Bytes file, std::mt19937& random) {
    const auto at = static_cast<std::ptrdiff_t>(random() % 3 == 0 ? random() % 80 : random() % file.size());
    const auto count = static_cast<std::ptrdiff_t>(1 + random() % (random() % 2 == 0 ? 3 : 300));
    const auto end = std::min(at + count, std::ssize(file));
    switch (random() % 7) {
        case 0: file[at] = static_cast<std::uint8_t>(random()); break;
        case 1: file.erase(file.begin() + at, file.begin() + end); break;
        case 2: file.insert(file.begin() + at, count, static_cast<std::uint8_t>(random())); break;
        case 3:
            std::generate(file.begin() + at, file.begin() + end,
                          [&] { return static_cast<std::uint8_t>(random()); });
            break;
        case 4: file.erase(file.begin(), file.begin() + at); break;
        case 5: file.resize(at); break;
        default: std::fill(file.begin() + at, file.begin() + end, random() % 2 == 0 ? 0x40 : 0x20); break;
    }
    return file;
}

Lines text_transfers_of(const Bytes& file) {
    const auto recoded = [&](int from, int to) {
        return engine::encode_string(engine::decode_string(file, engine::Ccsid(from)).value(),
                                     engine::Ccsid(to))
            .value();
    };
    const auto changed = [](const Bytes& bytes, const std::function<void(Bytes&, std::uint8_t)>& put) {
        Bytes out;
        for (const std::uint8_t byte : bytes) put(out, byte);
        return out;
    };
    const auto wrapped = [&](const Bytes& bytes) {
        return changed(bytes, [](Bytes& out, std::uint8_t byte) {
            out.push_back(byte);
            if (out.size() % 81 == 80) out.push_back('\n');
        });
    };
    const Bytes translated = recoded(37, 819);
    return {translated,
            recoded(500, 819),
            recoded(500, 1208),
            recoded(819, 37),
            recoded(819, 1208),
            recoded(819, 1200),
            join({hex("FFFE"), recoded(819, 1202)}),
            wrapped(file),
            wrapped(translated),
            changed(file, [](Bytes& out, std::uint8_t byte) { out.push_back(byte & 0x7F); }),
            changed(translated, [](Bytes& out, std::uint8_t byte) { out.push_back(byte == 0 ? ' ' : byte); }),
            changed(translated,
                    [](Bytes& out, std::uint8_t byte) { out.insert(out.end(), byte == 0 ? 0 : 1, byte); }),
            changed(file, [](Bytes& out, std::uint8_t byte) {
                if (byte == '\n') out.push_back('\r');
                out.push_back(byte);
            })};
}

void expect_not_taken(const Bytes& file, const std::string& what) {
    const auto as_read = [&](const engine::LineOptions& options) {
        const Reading reading = read(file, options);
        return ": " + reading.name() + testing::PrintToString(reading.records);
    };
    EXPECT_FALSE(is_taken(file)) << what << as_read({});
    EXPECT_FALSE(is_taken(file, with_line_options)) << what << ", with options" << as_read(with_line_options);
}

TEST(NotLineData, DamagedAfpInAnyFraming) {
    std::mt19937 random(15);
    for (const Route& route : routes_of(wordy_job())) {
        expect_not_taken(route.file, route.framing);
        for (int trial = 0; trial < 20; ++trial) {
            // The last few letters of a name are just text.
            const Bytes spoilt = damaged(route.file, random);
            if (spoilt.size() > 8 || spoilt.empty() || spoilt[0] < 0x80)
                expect_not_taken(spoilt, route.framing + ", trial " + std::to_string(trial));
        }
    }
}

TEST(NotLineData, AfpThatWasTransferredAsText) {
    // Each framing and each transfer meets both sets of options, though not in every pairing.
    std::size_t turn = 0;
    for (const Route& route : routes_of(wordy_job())) {
        const Lines files = text_transfers_of(route.file);
        for (std::size_t number = 0; number < files.size(); ++number) {
            EXPECT_FALSE(
                is_taken(files[number], (turn + number) % 2 == 0 ? engine::LineOptions() : with_line_options))
                << route.framing << ", transfer " << number;
        }
        ++turn;
    }
    // Each record is translated by itself, and keeps its length or gets a line end.
    Lines records = afp::split(wordy_job());
    for (Bytes& record : records) record = text_transfers_of(record).front();
    for (const Bytes& file : {with_rdws(records), prefixed(records), streamed(records, "\r\n")})
        expect_not_taken(file, "by records");
}

TEST(NotLineData, AfpWithAStrayText) {
    const Bytes job = afp::document({afp::page({afp::box(1, 1, 5, 5)})});
    const Bytes text = bytes_of("From: a mail program\nSubject: your job\n\n");
    EXPECT_FALSE(is_taken(join({text, job})));
    EXPECT_FALSE(is_taken(join({job, text})));
}

TEST(NotLineData, TheCorpusWholeDamagedOrTransferred) {
    SKIP_WITHOUT_SHARED();
    std::vector<std::filesystem::path> paths;
    for (const char* folder : {"corpus", "ibm"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(shared_path(folder)))
            if (entry.is_regular_file()) paths.push_back(entry.path());
    }
    std::ranges::sort(paths);
    std::mt19937 random(16);
    int jobs = 0;
    for (const std::filesystem::path& path : paths) {
        Bytes file = codecs::read_file(path);
        if (!engine::Framing::detect(file)) continue;
        ++jobs;
        expect_not_taken(file, path);
        file.resize(std::min<std::size_t>(file.size(), 3000));
        for (int trial = 0; trial < 4; ++trial) {
            // A container's text without any field around it is just text.
            if (const Bytes spoilt = damaged(file, random); engine::Framing::detect(spoilt))
                expect_not_taken(spoilt, path.string() + ", trial " + std::to_string(trial));
        }
        int number = 0;
        for (const Bytes& spoilt : text_transfers_of(file)) {
            ++number;
            EXPECT_FALSE(is_taken(spoilt)) << path << ", transfer " << number;
        }
    }
    EXPECT_GE(jobs, 25);
}

TEST(NotLineData, OtherFormatsAreRefusedByName) {
    const std::string source =
        "/* bills */\nSETUNITS 1 IN 1 IN;\npagedef bill replace yes;\n  PRINTLINE REPEAT 60;\n";
    Bytes tar = bytes_of("notes.txt");
    tar.resize(257);
    const std::vector<std::pair<Bytes, std::string>> files{
        {bytes_of("%PDF-1.4\n1 0 obj\n<< >>\nendobj\n"), "PDF"},
        {bytes_of("From: a mail program\n%PDF-1.4\n1 0 obj\n"), "PDF"},
        {bytes_of("%!PS-Adobe-3.0\nshowpage\n"), "PostScript"},
        {join({bytes_of("\33E"), streamed(in_ascii(listing(1, 2)))}), "PCL"},
        {bytes_of("\xEF\xBB\xBF<?xml version='1.0'?>\n<bill>\n</bill>\n"), "XML page definition"},
        {bytes_of("\n<bill>\n<sum>17</sum>\n</bill>\n"), "XML"},
        {streamed(in_ebcdic({"<?xml version='1.0'?>", "<bill/>"}), "\x15"), "XML"},
        {hex("FFFE 3C00 3F00 7800 6D00 6C00 2000 0A00 3C00 6100 2F00 3E00 0A00"), "XML"},
        {bytes_of("<!DOCTYPE html>\n<p>Not found\n"), "HTML"},
        {bytes_of("{\n  \"pages\": 3\n}\n"), "JSON"},
        {bytes_of("[1, 2,\n 3]\n"), "JSON"},
        {bytes_of(source), "PPFA source"},
        {in_fixed(in_ebcdic({"FORMDEF BILL", "  DUPLEX NORMAL;", "  COPYGROUP ONE;"}), 80), "PPFA source"},
        {bytes_of("P1\n2 2\n0 1\n1 0\n"), "picture"},
        {join({tar, bytes_of("ustar"), streamed(in_ascii(listing(1, 40)))}), "archive"},
        {{}, "empty"},
    };
    for (const auto& [file, name] : files) {
        expect_not_taken(file, name);
        EXPECT_THAT(engine::why_not_afp(file), testing::HasSubstr(name));
    }
}

TEST(NotLineData, NoiseAndBareImages) {
    std::mt19937 random(17);
    for (int trial = 0; trial < 300; ++trial) {
        Bytes noise(20 + random() % (trial % 10 == 0 ? 20'000 : 300));
        std::ranges::generate(noise, [&] { return static_cast<std::uint8_t>(random()); });
        expect_not_taken(noise, "noise " + std::to_string(trial));
    }
    for (const std::uint8_t byte : hex("00 40 55 FF")) EXPECT_FALSE(is_taken(Bytes(5000, byte))) << byte;
    expect_not_taken(
        join({hex("7000 9101FF 9409 00 0960 0960 0040 0040 FE92 0200"), Bytes(512, 0x55), hex("9300 7100")}),
        "IOCA");
}

}  // namespace
}  // namespace platen::test::records
