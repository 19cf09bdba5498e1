#include "engine/tasks/picture/picture_job.hpp"

#include <fmt/format.h>

#include "codecs/base/error.hpp"
#include "engine/tasks/picture/step_chain.hpp"

namespace platen::engine {

bool run_picture_job(const PictureJob& job, const Tell& tell) {
    bool sound = true;
    const Tell noting = [&](Severity severity, const std::string& message) {
        if (severity == Severity::error) sound = false;
        tell(severity, message);
    };
    PictureInputOptions for_steps = job.reading;
    for_steps.stream = for_steps.fallback = std::nullopt;
    const StepChain chain(job.steps, for_steps, noting);
    std::vector<std::string> inputs = chain.files_read();
    inputs.push_back(job.input);
    PictureOutput output(job.output, inputs, noting);
    PictureInput input(job.input, job.reading, noting);

    bool has_written = false;
    while (input.pages() < job.last_page) {
        std::optional<InkedPicture> page = input.next();
        if (!page) break;
        if (input.pages() < job.first_page) continue;
        if (page->picture.width() == 0 || page->picture.height() == 0) {
            noting(Severity::error,
                   fmt::format("{}: page {} has no picture, and is left out", job.input, input.pages()));
            continue;
        }
        chain.apply(page->picture);
        if (job.ink) page->ink = job.ink;
        output.add(std::move(*page), input.pages());
        has_written = true;
    }
    if (input.pages() > 0 && input.pages() < job.first_page) {
        throw codecs::Error(codecs::ErrorKind::usage, fmt::format("the last page is {}", input.pages()),
                            {job.input});
    }
    if (!has_written)
        throw codecs::Error(codecs::ErrorKind::unreadable, "no picture could be read", {job.input});
    output.finish();
    return sound;
}

}  // namespace platen::engine
