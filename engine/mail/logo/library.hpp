// The logo library: a folder that holds each logo's untouched original, its edited master and its version for
// each printer. docs/logos.md gives the layout. Every call is atomic, also between processes, and throws
// Error: unreadable for a logo that is not there, unwritable for one that is protected. Names ignore letter
// case.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/mail/logo/logo_record.hpp"

namespace platen::printers {
class Press;
}

namespace platen::engine {

struct NewLogo {
    std::string name;
    std::string path;  ///< of the picture
    LogoIntake intake;
    std::optional<ioca::Ink> ink;
    std::vector<printers::Profile> printers;  ///< besides the built-in ones
    bool replace = false;
};

struct LogoListing {
    std::vector<LogoRecord> logos;    ///< by name
    std::vector<std::string> faults;  ///< a message for each record that cannot be read
};

class LogoLibrary {
public:
    explicit LogoLibrary(std::string folder) : folder_(std::move(folder)) {}

    [[nodiscard]] const std::string& folder() const { return folder_; }
    [[nodiscard]] bool has(std::string_view name) const;
    [[nodiscard]] LogoListing list() const;
    [[nodiscard]] LogoRecord record(std::string_view name) const;

    [[nodiscard]] Logo master(std::string_view name) const;
    /// The master as it was when the logo was added.
    [[nodiscard]] Logo original(std::string_view name) const;
    /// Compensated already. Nothing if the logo has no version for this printer.
    [[nodiscard]] std::optional<Logo> version(std::string_view name, std::string_view printer) const;
    /// All the files that hold the logo.
    [[nodiscard]] std::vector<std::string> files(std::string_view name) const;

    void add(const NewLogo& logo) const;
    /// Stores what `change` makes of the master, and renews the versions, adding those for `printers`. No
    /// other writer runs meanwhile.
    void edit(std::string_view name, const std::function<void(Logo&)>& change,
              const std::vector<printers::Profile>& printers = {}) const;
    void remove(std::string_view name) const;
    void protect(std::string_view name, bool is_protected) const;

private:
    [[nodiscard]] LogoRecord read_record(std::string_view name) const;
    [[nodiscard]] LogoRecord unprotected_record(std::string_view name) const;
    [[nodiscard]] Logo read_logo(const std::string& relative) const;

    std::string folder_;
};

/// $PLATEN_LOGOS, or else `fallback`.
[[nodiscard]] std::string default_logo_folder(const std::string& fallback = "logos");

/// The pels to send to `press` for `master`: at its resolution, and compensated.
[[nodiscard]] Logo version_for(const Logo& master, const printers::Press& press);

}  // namespace platen::engine
