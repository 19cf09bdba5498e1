// What a library keeps about each logo, and its stored form: JSON with a version.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/mail/logo/logo.hpp"
#include "printers/profile/profile.hpp"

namespace platen::engine {

struct LogoRecord {
    std::string name;  ///< in the letter case in which it was added
    int width = 0;     ///< of the master, in pels
    int height = 0;
    int pels_per_inch = 0;
    std::string ink;      ///< as --ink takes it; empty for the printer's own
    std::string changed;  ///< "2025-01-31T09:30:00Z"
    bool is_protected = false;
    std::string original_type;  ///< the original's extension
    LogoIntake intake;
    /// Those that it has a version for, as they were when the version was made.
    std::vector<printers::Profile> printers;

    /// Replaces the one of the same name.
    void add_printer(const printers::Profile& profile);
};

[[nodiscard]] std::string to_json(const LogoRecord& record);
/// {"version": 1, "logos": [...]}
[[nodiscard]] std::string to_json(std::span<const LogoRecord> records);

/// Throws Error (unreadable), naming `path`, for a record that is damaged or of a later version.
[[nodiscard]] LogoRecord parse_logo_record(std::string_view json, const std::string& path);

/// Whether `name` has 1 to 32 letters, digits, '-' and '_', and starts with a letter or a digit.
[[nodiscard]] bool is_logo_name(std::string_view name);

}  // namespace platen::engine
