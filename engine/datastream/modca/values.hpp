// The values that MO:DCA allows a parameter, a length or a count.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <span>

#include "engine/datastream/modca/rules.hpp"

namespace platen::engine::layout {

struct ValueRange {
    std::int32_t least = 0;
    std::int32_t most = least;
};

struct Values {
    constexpr Values(std::initializer_list<ValueRange> list) : count_(list.size()) {
        std::ranges::copy(list, ranges_.begin());
    }

    /// The same values, where whoever carries the field out reports some of the wrong ones itself.
    [[nodiscard]] constexpr Values leaving(bool (*to_the_interpreter)(std::int32_t)) const {
        Values copy = *this;
        copy.is_left_ = to_the_interpreter;
        return copy;
    }
    /// The same values, where a wrong one has a code of its own.
    [[nodiscard]] constexpr Values under(const Rule& own) const {
        Values copy = *this;
        copy.rule_ = &own;
        return copy;
    }

    [[nodiscard]] constexpr std::span<const ValueRange> ranges() const { return {ranges_.data(), count_}; }
    [[nodiscard]] constexpr bool has(std::int32_t value) const {
        return std::ranges::any_of(
            ranges(), [value](ValueRange one) { return value >= one.least && value <= one.most; });
    }
    [[nodiscard]] constexpr bool needs_report(std::int32_t value) const {
        return !has(value) && (is_left_ == nullptr || !is_left_(value));
    }
    [[nodiscard]] constexpr const Rule& rule_or(const Rule& usual) const {
        return rule_ != nullptr
                   ? *rule_
                   : usual;  // NOLINT(bugprone-return-const-ref-from-parameter): rules are constants
    }

private:
    std::size_t count_;
    std::array<ValueRange, 9> ranges_{};
    bool (*is_left_)(std::int32_t) = nullptr;
    const Rule* rule_ = nullptr;
};

template <std::int32_t Least, std::int32_t Most>
inline constexpr Values between{ValueRange{Least, Most}};
template <std::int32_t... Each>
inline constexpr Values one_of{ValueRange{Each}...};
template <std::int32_t Only>
inline constexpr Values constant = one_of<Only>.under(rules::modca_constant);

/// Those that many parameters share.
namespace allowed {

constexpr bool is_zero(std::int32_t value) {
    return value == 0;
}

inline constexpr std::int32_t greatest = 32767;
inline constexpr Values offsets{{-greatest - 1, greatest}};
inline constexpr Values distances{{0, greatest}};
inline constexpr Values extents{{1, greatest}};
/// Nothing can be drawn to a size or a unit of zero, and the attempt reports it.
inline constexpr Values drawn_extents = extents.leaving(is_zero);
inline constexpr Values local_ids{{1, 127}};
inline constexpr Values font_sections{{0}, {0x41, 0xFE}};
inline constexpr Values quarter_turns = one_of<0x0000, 0x2D00, 0x5A00, 0x8700>.under(rules::modca_rotation);

}  // namespace allowed
}  // namespace platen::engine::layout
