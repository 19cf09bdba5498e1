// What follows the "=" of a step, taken a value at a time. A missing or bad value throws Error (usage).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "render/ops/edit.hpp"

namespace platen::engine {

class StepValues {
public:
    /// No picture is wider or higher, so sums of coordinates cannot overflow.
    static constexpr int farthest = 1 << 24;

    /// `text` is nothing for a step without "=", and outlives this.
    explicit StepValues(std::optional<std::string_view> text) : rest_(text) {}

    [[nodiscard]] bool empty() const { return !rest_; }
    /// Takes the next value, or the last, if it is `word`.
    [[nodiscard]] bool take_if(std::string_view word);
    [[nodiscard]] bool take_last_if(std::string_view word);

    /// `name` is the value's in the step's form.
    [[nodiscard]] std::string_view word(std::string_view name, char separator = ',');
    [[nodiscard]] int integer(std::string_view name, int least, int most, char separator = ',');
    [[nodiscard]] int coordinate(std::string_view name) { return integer(name, -farthest, farthest); }
    [[nodiscard]] double real(std::string_view name, double least, double most);
    /// X0,Y0,X1,Y1, which must hold a pel.
    [[nodiscard]] render::PelBox box();
    /// All but the last `count` values, commas and all.
    [[nodiscard]] std::string_view all_but(std::string_view name, int count);

    /// Throws if there are values left.
    void finish() const;

private:
    std::string_view take(std::string_view name, std::size_t end);

    std::optional<std::string_view> rest_;
};

}  // namespace platen::engine
