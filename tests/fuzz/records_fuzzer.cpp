// Line data: detection and the reading of records, and then the whole stage, up to the job reader.
#include "codecs/base/error.hpp"
#include "engine/linedata/records/detection.hpp"
#include "engine/linedata/records/record_reader.hpp"
#include "engine/linedata/stage/job_input.hpp"

namespace {

using namespace platen;
using namespace platen::engine;

// Two bits each say the control, the framing and the encoding; 0 leaves one to be detected.
LineOptions options_of(std::uint8_t choice) {
    constexpr std::array framings{RecordFraming::prefix, RecordFraming::rdw, RecordFraming::fixed};
    constexpr std::array encodings{"", "939", "utf-8", "utf-16le"};
    LineOptions options{.encoding = encodings.at(choice >> 4 & 3)};
    if (const int control = choice & 3; control != 0)
        options.control = static_cast<CarriageControl>(control - 1);
    if (const int framing = choice >> 2 & 3; framing != 0) options.framing = framings.at(framing - 1);
    if (options.framing == RecordFraming::fixed) options.record_bytes = 20;
    if ((choice & 0x40) != 0) options.table_references = true;
    if ((choice & 0x80) != 0) options.page_definition = "P1A06462";
    return options;
}

void read_records(ByteView file, const LineOptions& options) {
    codecs::MemorySource source(file);
    linedata::ReadAhead input(source);
    Findings findings;
    const auto form = linedata::detect_records(input, options, {}, findings);
    if (!form) return;
    linedata::RecordReader reader(input, *form, {}, findings);
    std::uint64_t last = 1;
    while (const linedata::Record* record = reader.next()) {
        const bool is_sound = record->field ? codecs::u16(record->bytes, 1) + 1U == record->bytes.size()
                                            : record->data.end() == record->bytes.end();
        if (!is_sound || record->place.number < last) __builtin_trap();
        last = record->place.number;
    }
}

}  // namespace

// The first byte chooses the options.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const ByteView file(data + 1, size - 1);
    try {
        read_records(file, options_of(data[0]));
    } catch (const codecs::Error&) {
        return 0;  // a refusal is a right answer
    }

    // A workspace is slow to make, so the stage is run with two sets of options only.
    static const Workspace detecting({});
    static const Workspace stating({.line_data = options_of(0x82)});
    const Workspace& workspace = (data[0] & 0x80) != 0 ? stating : detecting;
    codecs::MemorySource source(file);
    FileReport report;
    read_job(source, workspace, report, [&](JobInput& input) {
        JobReader reader(input.source(), input.read_options(workspace.read_options(Strictness::lenient)));
        for (bool ended = false; !ended;) {
            Unit unit;
            reader.next(unit);
            ended = unit.kind == Unit::Kind::end;
        }
    });
    if (report.findings.has("RUN-FAILED")) __builtin_trap();
    return 0;
}
