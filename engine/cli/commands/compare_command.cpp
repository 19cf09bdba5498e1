#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "codecs/base/error.hpp"
#include "codecs/streams/trial.hpp"
#include "engine/cli/commands/commands.hpp"
#include "engine/cli/commands/input_options.hpp"
#include "engine/report/report_json.hpp"
#include "engine/tasks/picture/picture_input.hpp"
#include "render/scan/acquire.hpp"

namespace platen::engine {
namespace {

/// One coder's results, added up over pages.
struct CoderTally {
    std::uint64_t pages = 0;
    std::uint64_t packed_bytes = 0;   ///< of those pages, uncoded
    std::uint64_t huffman_bytes = 0;  ///< of those pages, in modified Huffman
    codecs::CoderTrial sum;           ///< its refusal is that of the last page left out

    void add(const CoderTally& other) {
        pages += other.pages;
        packed_bytes += other.packed_bytes;
        huffman_bytes += other.huffman_bytes;
        sum.bytes += other.sum.bytes;
        sum.encoding += other.sum.encoding;
        sum.decoding += other.sum.decoding;
        sum.exact = sum.exact && other.sum.exact;
        if (!other.sum.refusal.empty()) sum.refusal = other.sum.refusal;
    }
};

using CoderTallies = std::array<CoderTally, codecs::bare_streams.size()>;

struct ComparedPage {
    std::string path;
    std::uint64_t number = 0;
    codecs::StreamSize size;
    CoderTallies tallies;
};

CoderTallies try_all_coders(const codecs::Bitmap& bitmap, const PictureInputOptions& options, int runs) {
    static_assert(codecs::bare_streams.front().stream == codecs::BareStream::mh);
    const std::uint64_t packed_bytes = std::uint64_t{(bitmap.width() + 7U) / 8} * bitmap.height();
    CoderTallies tallies;
    for (std::size_t index = 0; index < tallies.size(); ++index) {
        CoderTally& tally = tallies[index];
        tally.sum =
            try_coder(bitmap, codecs::bare_streams[index].stream, options.coders, runs, options.limits);
        if (tally.sum.refusal.empty()) tally = {1, packed_bytes, tallies.front().sum.bytes, tally.sum};
    }
    return tallies;
}

std::string tallies_text(const CoderTallies& tallies) {
    std::string text = fmt::format("{:<17}{:>12}{:>8}{:>10}{:>11}{:>11}  {}\n", "coder", "bytes", "ratio",
                                   "of MH", "encode ms", "decode ms", "round trip");
    std::string notes;
    for (std::size_t index = 0; index < tallies.size(); ++index) {
        const auto& [pages, packed_bytes, huffman_bytes, sum] = tallies[index];
        const std::string_view title = codecs::bare_streams[index].title;
        if (!sum.refusal.empty()) {
            notes += fmt::format("{} leaves out {} of {} pages: {}\n", title, tallies.front().pages - pages,
                                 tallies.front().pages, sum.refusal);
        }
        if (pages == 0) continue;
        const auto bytes = static_cast<double>(sum.bytes);
        text += fmt::format("{:<17}{:>12}{:>8.1f}{:>8.1f} %{:>11.3f}{:>11.3f}  {}\n", title, sum.bytes,
                            static_cast<double>(packed_bytes) / bytes,
                            100 * bytes / static_cast<double>(huffman_bytes), sum.encoding.count(),
                            sum.decoding.count(), sum.exact ? "exact" : "differs");
    }
    return text + notes;
}

Json tallies_json(const CoderTallies& tallies) {
    Json coders = Json::array();
    for (std::size_t index = 0; index < tallies.size(); ++index) {
        const CoderTally& tally = tallies[index];
        Json coder{{"coder", codecs::bare_streams[index].extension},
                   {"name", codecs::bare_streams[index].title},
                   {"pages", tally.pages}};
        if (tally.pages > 0) {
            coder["bytes"] = tally.sum.bytes;
            coder["encode_ms"] = tally.sum.encoding.count();
            coder["decode_ms"] = tally.sum.decoding.count();
            coder["exact"] = tally.sum.exact;
        }
        if (!tally.sum.refusal.empty()) coder["refusal"] = tally.sum.refusal;
        coders.push_back(std::move(coder));
    }
    return coders;
}

void print_comparison(const std::vector<ComparedPage>& pages, const Arguments& arguments, std::ostream& out) {
    CoderTallies totals;
    for (const ComparedPage& page : pages) {
        for (std::size_t index = 0; index < totals.size(); ++index) totals[index].add(page.tallies[index]);
    }
    if (arguments.value("--format") == "json") {
        Json listed = Json::array();
        for (const ComparedPage& page : pages) {
            listed.push_back({{"path", page.path},
                              {"page", page.number},
                              {"width", page.size.width},
                              {"height", page.size.height},
                              {"coders", tallies_json(page.tallies)}});
        }
        out << json_text({{"version", 1}, {"pictures", listed}, {"totals", tallies_json(totals)}});
        return;
    }
    if (arguments.has("--each") || pages.size() == 1) {
        for (const ComparedPage& page : pages) {
            out << fmt::format("{}, page {}, {} x {}\n{}{}", page.path, page.number, page.size.width,
                               page.size.height, tallies_text(page.tallies), pages.size() > 1 ? "\n" : "");
        }
    }
    if (pages.size() > 1) out << fmt::format("{} pages in all\n{}", pages.size(), tallies_text(totals));
}

ExitCode run_compare(const Arguments& arguments, Console& console) {
    const PictureInputOptions options{
        .size = size_from(arguments, "--size", false),
        .coders = codecs::parse_coder_options(arguments.value("--coder").value_or("")),
        .limits = limits_from(arguments)};
    const int runs = static_cast<int>(arguments.integer("--runs", 1, 1000).value_or(3));
    ExitCode exit = ExitCode::done;
    const Tell tell = [&](Severity severity, const std::string& message) {
        console.err << "platen: " << name_of(severity) << ": " << message << '\n';
        if (severity == Severity::error) exit = ExitCode::input_errors;
    };
    std::vector<ComparedPage> pages;
    for (const std::string& path : arguments.values("FILE")) {
        PictureInput input(path, options, tell);
        while (const std::optional<InkedPicture> page = input.next()) {
            if (page->picture.width() == 0 || page->picture.height() == 0) continue;
            const codecs::Bitmap bitmap = render::acquire(page->picture, {}, options.limits);
            pages.push_back({path,
                             input.pages(),
                             {bitmap.width(), bitmap.height()},
                             try_all_coders(bitmap, options, runs)});
        }
    }
    if (pages.empty()) throw codecs::Error(codecs::ErrorKind::unreadable, "no picture could be read");
    print_comparison(pages, arguments, console.out);
    return exit;
}

}  // namespace

Command compare_command() {
    return {
        .name = "compare",
        .summary = "Give the size and speed of each bilevel coder on some pictures",
        .options = {{"FILE", "", "Picture files, bare streams, IOCA or AFP images; - is standard input",
                     Option::Count::one_or_more},
                    {"--each", "", "A table for each page, before the totals"},
                    {"--size", "WxH", "The size of bare streams; W alone reads each to its end"},
                    {"--coder", "SETTINGS", std::string(codecs::coder_option_forms)},
                    {"--runs", "N", "Give the shortest time of so many runs (default 3)"},
                    {"--format", "text|json", "Default: text"},
                    limit_option()},
        .run = run_compare,
        .details =
            "Grey and colour pictures are made bilevel first. \"ratio\" is the packed size over the coded "
            "size, and \"of MH\" is the coded size over that in modified Huffman."};
}

}  // namespace platen::engine
