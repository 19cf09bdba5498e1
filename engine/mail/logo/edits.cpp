#include "engine/mail/logo/edits.hpp"

#include <algorithm>

#include "codecs/base/error.hpp"
#include "codecs/base/narrow.hpp"
#include "engine/tasks/picture/step_chain.hpp"

namespace platen::engine {
namespace {

constexpr std::string_view invert_box_step = "invert=";
constexpr std::string_view ink_step = "ink=";

bool is_logo_step(const std::string& step) {
    return step == "original" || step.starts_with(invert_box_step) || step.starts_with(ink_step);
}

void invert_box(codecs::Bitmap& pels, std::string_view corners) {
    StepValues values(corners);
    const render::PelBox asked = values.box();
    values.finish();
    const render::PelBox box{std::max(asked.x0, 0), std::max(asked.y0, 0), std::min(asked.x1, pels.width()),
                             std::min(asked.y1, pels.height())};
    if (box.empty()) throw codecs::Error(codecs::ErrorKind::usage, "the box to invert is outside the logo");
    codecs::Bitmap piece = render::chop(pels, box);
    piece.invert();
    render::merge(pels, piece, box.x0, box.y0, render::MergeMode::replace);
}

void apply_logo_step(Logo& logo, std::string_view step, const std::function<Logo()>& original) {
    const std::string_view value = step.substr(step.find('=') + 1);
    if (step.starts_with(invert_box_step)) {
        invert_box(logo.pels, value);
    } else if (step.starts_with(ink_step)) {
        logo.ink = value == "none" ? std::nullopt : std::optional(ioca::parse_ink(value));
    } else {
        Logo first = original();
        logo = {std::move(first.pels), first.pels_per_inch, logo.ink};
    }
}

void apply_picture_steps(Logo& logo, std::span<const std::string> steps, const Tell& tell) {
    codecs::Picture picture = logo.picture();
    StepChain(steps, {}, tell).apply(picture);
    const codecs::Resolution resolution = picture.resolution.value_or(*logo.picture().resolution);
    const int whole = codecs::round_to_int(resolution.x);
    if (picture.bitmap() == nullptr || whole < 1 || whole != codecs::round_to_int(resolution.y)) {
        throw codecs::Error(codecs::ErrorKind::usage,
                            "a logo must stay bilevel, with one resolution on both axes");
    }
    logo = {*picture.bitmap(), whole, logo.ink};
}

}  // namespace

void edit_logo(Logo& logo, std::span<const std::string> steps, const std::function<Logo()>& original,
               const std::function<void(const std::string&)>& warn) {
    const Tell tell = [&](Severity severity, const std::string& message) {
        if (severity == Severity::error) throw codecs::Error(codecs::ErrorKind::unreadable, message);
        if (warn) warn(message);
    };
    while (!steps.empty()) {
        const std::size_t count = std::find_if(steps.begin(), steps.end(), is_logo_step) - steps.begin();
        if (count > 0) apply_picture_steps(logo, steps.first(count), tell);
        if (count == steps.size()) return;
        apply_logo_step(logo, steps[count], original);
        steps = steps.subspan(count + 1);
    }
}

}  // namespace platen::engine
