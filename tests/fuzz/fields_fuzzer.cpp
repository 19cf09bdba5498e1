// Whole files: framing, structure, resources, medium maps and the page interpreter.
#include <sstream>

#include "codecs/base/error.hpp"
#include "engine/pages/sheet/side.hpp"
#include "engine/tasks/inspect/inspect.hpp"
#include "engine/tasks/validate/validator.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen;
    static const engine::Workspace workspace(
        {.limits = {.image_pels = 1 << 18, .tiles = 64, .includes = 2000, .cache_bytes = 16 << 20}});
    const engine::ReadOptions options = workspace.read_options(engine::Strictness::lenient);
    try {
        codecs::MemorySource source({data, size});
        engine::JobReader reader(source, options);
        engine::Imposer imposer;
        engine::Findings findings;
        render::Drawing drawing;
        for (bool ended = false; !ended;) {
            auto unit = std::make_unique<engine::Unit>();
            reader.next(*unit);
            ended = unit->kind == engine::Unit::Kind::end;
            ended ? imposer.finish(*unit) : imposer.add(std::move(unit), false);
            while (const auto sheet = imposer.take()) {
                for (const std::size_t side : {0, 1}) {
                    if (sheet->prints(side)) engine::draw_side(*sheet, side, workspace, findings, drawing);
                }
            }
        }
    } catch (const codecs::Error&) {
        // A refusal is a right answer.
    }
    static const engine::Validator validator({.input = {.limits = workspace.limits()}, .jobs = 1});
    codecs::MemorySource checked({data, size});
    if (validator.validate(checked, "job").findings.has("RUN-FAILED")) __builtin_trap();

    if (size % 4 != 0) return 0;  // listing is slow, so only a share of the inputs is listed
    std::ostringstream listing;
    codecs::MemorySource source({data, size});
    if (engine::inspect(source, "job", options, engine::TreeFormat::text, listing).findings.has("RUN-FAILED"))
        __builtin_trap();
    return 0;
}
