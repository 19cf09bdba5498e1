// What Platen knows of a printer, read from an XML file that assets/printer.xsd describes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace platen::printers {

/// What the engine's spot leaves on the paper.
enum class Writing : std::uint8_t {
    black,  ///< a dot on each black pel: strokes fatten
    white,  ///< a clear spot on each white pel: strokes wash out
};

enum class Compensation : std::uint8_t {
    none,
    table,  ///< one pass of the fixed thinning table, or thickening for an engine that writes white
    model,  ///< derived from the profile's spot
};

[[nodiscard]] std::string_view name_of(Compensation compensation);
[[nodiscard]] std::optional<Compensation> compensation_named(std::string_view name);

/// The borders of a sheet that the engine cannot mark, in inches.
struct Margins {
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;

    bool operator==(const Margins&) const = default;
};

struct Profile {
    /// The most that the marking model takes for spot_pels().
    static constexpr double widest_spot_pels = 32;

    std::string name;   ///< letters, digits, '-' and '_'
    std::string title;  ///< for people
    int pels_per_inch = 300;
    Writing writing = Writing::black;
    double spot_mils = 0;  ///< the spot's diameter, in thousandths of an inch
    Margins margins;
    double pages_per_minute = 0;                     ///< 0 if not stated
    Compensation compensation = Compensation::none;  ///< the default

    /// The spot's diameter in pels.
    [[nodiscard]] double spot_pels() const { return spot_mils * pels_per_inch / 1000; }
    bool operator==(const Profile&) const = default;
};

[[nodiscard]] std::span<const std::string_view> built_in_profile_names();

/// A built-in profile by name, or else the file at that path. Throws Error: usage for a bare name that is
/// neither, unreadable for a path that cannot be opened, damaged for a file that breaks the schema.
[[nodiscard]] Profile load_profile(const std::string& name_or_path);

/// A profile from the text of its file; `file_name` is for messages.
[[nodiscard]] Profile parse_profile(std::string_view xml, const std::string& file_name);

}  // namespace platen::printers
