#include "engine/tasks/picture/step_values.hpp"

#include <fmt/format.h>

#include <charconv>

#include "codecs/base/error.hpp"

namespace platen::engine {
namespace {

[[noreturn]] void refuse_value(const std::string& message) {
    throw codecs::Error(codecs::ErrorKind::usage, message);
}

template <typename Number>
Number number_within(std::string_view name, std::string_view kind, std::string_view text, Number least,
                     Number most) {
    Number value{};
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (failure == std::errc() && end == text.data() + text.size() && value >= least && value <= most)
        return value;
    refuse_value(fmt::format("{} must be {} from {} to {}, not '{}'", name, kind, least, most, text));
}

}  // namespace

std::string_view StepValues::take(std::string_view name, std::size_t end) {
    if (!rest_ || rest_->empty() || end == 0) refuse_value(fmt::format("{} is missing", name));
    const std::string_view value = rest_->substr(0, end);
    rest_ = end == std::string_view::npos ? std::nullopt : std::optional(rest_->substr(end + 1));
    return value;
}

bool StepValues::take_if(std::string_view word) {
    if (!rest_ || rest_->substr(0, rest_->find(',')) != word) return false;
    take(word, rest_->find(','));
    return true;
}

bool StepValues::take_last_if(std::string_view word) {
    if (!rest_ || !rest_->ends_with("," + std::string(word))) return false;
    rest_->remove_suffix(word.size() + 1);
    return true;
}

std::string_view StepValues::word(std::string_view name, char separator) {
    return take(name, rest_.value_or("").find(separator));
}

int StepValues::integer(std::string_view name, int least, int most, char separator) {
    return number_within(name, "a whole number", word(name, separator), least, most);
}

double StepValues::real(std::string_view name, double least, double most) {
    return number_within(name, "a number", word(name), least, most);
}

render::PelBox StepValues::box() {
    const render::PelBox box{coordinate("X0"), coordinate("Y0"), coordinate("X1"), coordinate("Y1")};
    if (box.empty()) refuse_value("X1 must be greater than X0, and Y1 than Y0");
    return box;
}

std::string_view StepValues::all_but(std::string_view name, int count) {
    const std::string_view text = rest_.value_or("");
    std::size_t end = std::string_view::npos;
    for (; count > 0 && text.substr(0, end).find(',') != std::string_view::npos; --count)
        end = text.substr(0, end).rfind(',');
    return take(name, end);
}

void StepValues::finish() const {
    if (rest_)
        refuse_value(rest_->empty() ? "it ends in a separator" : fmt::format("'{}' is too much", *rest_));
}

}  // namespace platen::engine
