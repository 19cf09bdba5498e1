// Gathers an image's faults, and checks single fields against the architecture and a function set.
#pragma once

#include <optional>
#include <vector>

#include "ioca/check/fault.hpp"
#include "ioca/fields/codes.hpp"
#include "ioca/fields/layouts.hpp"

namespace platen::ioca {

/// The actions that many faults share.
namespace action {
inline constexpr const char* accepted = "taken as it is";
inline constexpr const char* assumed = "read as if it were there";
inline constexpr const char* ignored = "field ignored";
inline constexpr const char* not_drawn = "the data that depends on it is not drawn";
}  // namespace action

[[nodiscard]] Place place_of(const SegmentField& field);
/// Where a field should have been.
[[nodiscard]] Place place_for(Code code, std::size_t position);

class Checker {
public:
    /// With no function set, all of the architecture is allowed.
    explicit Checker(std::optional<FunctionSet> set = {}) : set_(set) {}

    [[nodiscard]] std::optional<FunctionSet> function_set() const { return set_; }
    void use_function_set(std::optional<FunctionSet> set) { set_ = set; }
    /// The tile to which faults belong from now on.
    void enter_tile(std::optional<std::size_t> tile) {
        if (!include_) tile_ = tile;
    }
    /// While set, faults lie in a tile resource, and are reported at the Include Tile that calls it.
    void enter_resource(std::optional<Place> include) { include_ = include; }

    void report(Condition condition, Harm harm, const Place& place, Complaint complaint);
    void report(Condition condition, Harm harm, const SegmentField& field, Complaint complaint) {
        report(condition, harm, place_of(field), std::move(complaint));
    }
    /// EC-0001, once for each kind of field.
    void refuse(const SegmentField& field, const std::string& why);
    [[nodiscard]] bool has_refused(Code code) const;

    /// Checks the framing, the length and each value; clears `field.usable` if need be. False if the field
    /// breaks the general architecture.
    bool check_field(SegmentField& field);
    /// Reports a value that lies outside what the function set allows here.
    void restrict(const SegmentField& field, const Parameter& parameter, std::uint64_t value,
                  const Values& allowed, std::string_view where = {});

    /// In the order of the bytes.
    [[nodiscard]] std::vector<Fault> take_faults();

private:
    struct Tally {
        std::string_view code;
        Harm harm;
        std::size_t kept = 0;
        std::size_t last = 0;
    };

    void check_framing(const SegmentField& field);
    bool check_length(SegmentField& field);
    bool check_values(SegmentField& field, const ParameterList& parameters, ByteView data,
                      std::size_t position);

    std::optional<FunctionSet> set_;
    std::optional<std::size_t> tile_;
    std::optional<Place> include_;
    std::vector<Fault> faults_;
    std::vector<Tally> tallies_;
    std::vector<Code> refused_;
};

}  // namespace platen::ioca
