#include "engine/mail/logo/library.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ctime>
#include <filesystem>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "codecs/formats/picture_file.hpp"
#include "engine/mail/logo/locked_folder.hpp"
#include "printers/press/press.hpp"
#include "render/ops/edit.hpp"

namespace platen::engine {
namespace {

constexpr auto for_reading = LockedFolder::Access::read;
constexpr auto for_writing = LockedFolder::Access::write;
constexpr const char* records_folder = ".platen/records/";

// Files are named in capitals, as AFP resources are.
std::string stem_of(std::string_view name) {
    if (!is_logo_name(name)) {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            "'" + std::string(name) + "' is no logo name: use up to 32 letters, digits, '-' and '_'");
    }
    std::string stem(name);
    for (char& c : stem) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    return stem;
}

std::string record_path(std::string_view name) {
    return records_folder + stem_of(name) + ".json";
}
std::string master_path(std::string_view name) {
    return stem_of(name) + ".psg";
}
std::string version_path(std::string_view name, std::string_view printer) {
    return std::string(printer) + "/" + master_path(name);
}
std::string original_path(const LogoRecord& record) {
    return "originals/" + stem_of(record.name) + ".original." + record.original_type;
}

std::vector<std::string> paths_of(const LogoRecord& record) {
    std::vector<std::string> paths{master_path(record.name), original_path(record), record_path(record.name)};
    for (const printers::Profile& printer : record.printers)
        paths.push_back(version_path(record.name, printer.name));
    return paths;
}

std::string type_of(codecs::ByteView file) {
    constexpr std::array names{"png", "tif", "jpg", "pnm"};
    const auto format = codecs::sniff_picture(file);
    return format ? names.at(static_cast<std::size_t>(*format)) : "afp";
}

std::string time_now() {
    const std::time_t now = std::time(nullptr);
    std::tm parts{};
    std::array<char, 32> text{};
    return {text.data(),
            std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts))};
}

FolderChange::File record_file(const LogoRecord& record) {
    const std::string json = to_json(record);
    return {record_path(record.name), codecs::Bytes(json.begin(), json.end())};
}

// The master, and all that follows from it.
FolderChange change_to(LogoRecord record, const Logo& master) {
    record.width = master.pels.width();
    record.height = master.pels.height();
    record.pels_per_inch = master.pels_per_inch;
    record.ink = master.ink ? ioca::to_string(*master.ink) : "";
    record.changed = time_now();
    const std::string afp_name = stem_of(record.name).substr(0, 8);
    FolderChange change;
    change.written.push_back({master_path(record.name), page_segment_of(master, afp_name)});
    for (const printers::Profile& printer : record.printers) {
        change.written.push_back(
            {version_path(record.name, printer.name),
             page_segment_of(version_for(master, printers::Press(printer)), afp_name, printer.name)});
    }
    change.written.push_back(record_file(record));
    return change;
}

bool is_there(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

}  // namespace

bool LogoLibrary::has(std::string_view name) const {
    const LockedFolder locked(folder_, for_reading);
    return is_logo_name(name) && is_there(folder_ + "/" + record_path(name));
}

LogoListing LogoLibrary::list() const {
    const LockedFolder locked(folder_, for_reading);
    std::error_code fault;
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(folder_ + "/" + records_folder, fault)) {
        if (entry.path().extension() == ".json") paths.push_back(entry.path());
    }
    if (fault && (fault != std::errc::no_such_file_or_directory || !is_there(folder_))) {
        throw codecs::Error(codecs::ErrorKind::unreadable, "cannot read the logo library: " + fault.message(),
                            {.file = folder_});
    }
    std::sort(paths.begin(), paths.end());
    LogoListing listing;
    for (const std::string& path : paths) {
        try {
            listing.logos.push_back(parse_logo_record(codecs::as_text(codecs::read_file(path)), path));
        } catch (const codecs::Error& error) {
            listing.faults.push_back(error.describe());
        }
    }
    return listing;
}

LogoRecord LogoLibrary::read_record(std::string_view name) const {
    const std::string path = folder_ + "/" + record_path(name);
    if (!is_there(path)) {
        throw codecs::Error(codecs::ErrorKind::unreadable,
                            "the library has no logo named '" + std::string(name) + "'", {.file = folder_});
    }
    LogoRecord record = parse_logo_record(codecs::as_text(codecs::read_file(path)), path);
    if (stem_of(record.name) != stem_of(name)) {
        throw codecs::Error(codecs::ErrorKind::unreadable, "this is the record of '" + record.name + "'",
                            {.file = path});
    }
    return record;
}

LogoRecord LogoLibrary::unprotected_record(std::string_view name) const {
    LogoRecord record = read_record(name);
    if (record.is_protected) {
        throw codecs::Error(
            codecs::ErrorKind::unwritable,
            "'" + record.name + "' is protected; 'platen logo protect --off " + record.name + "' lifts that",
            {.file = folder_});
    }
    return record;
}

Logo LogoLibrary::read_logo(const std::string& relative) const {
    const std::string path = folder_ + "/" + relative;
    return logo_in_page_segment(codecs::read_file(path), path);
}

LogoRecord LogoLibrary::record(std::string_view name) const {
    const LockedFolder locked(folder_, for_reading);
    return read_record(name);
}

Logo LogoLibrary::master(std::string_view name) const {
    const LockedFolder locked(folder_, for_reading);
    return read_logo(master_path(read_record(name).name));
}

Logo LogoLibrary::original(std::string_view name) const {
    const LockedFolder locked(folder_, for_reading);
    const LogoRecord found = read_record(name);
    const std::string path = folder_ + "/" + original_path(found);
    return import_logo(codecs::read_file(path), path, found.intake);
}

std::optional<Logo> LogoLibrary::version(std::string_view name, std::string_view printer) const {
    const LockedFolder locked(folder_, for_reading);
    for (const printers::Profile& known : read_record(name).printers) {
        if (known.name == printer) return read_logo(version_path(name, printer));
    }
    return std::nullopt;
}

std::vector<std::string> LogoLibrary::files(std::string_view name) const {
    std::vector<std::string> paths = paths_of(record(name));
    for (std::string& path : paths) path.insert(0, folder_ + "/");
    return paths;
}

void LogoLibrary::add(const NewLogo& logo) const {
    const std::string master_file = folder_ + "/" + master_path(logo.name);
    codecs::Bytes file = codecs::read_file(logo.path);
    Logo picture = import_logo(file, logo.path, logo.intake);
    if (logo.ink) picture.ink = logo.ink;
    LogoRecord fresh{.name = logo.name, .original_type = type_of(file), .intake = logo.intake};
    for (const std::string_view name : printers::built_in_profile_names()) {
        fresh.add_printer(printers::load_profile(std::string(name)));
    }
    for (const printers::Profile& printer : logo.printers) fresh.add_printer(printer);
    FolderChange change = change_to(fresh, picture);
    change.written.push_back({original_path(fresh), std::move(file)});

    const LockedFolder locked(folder_, for_writing);
    const bool known = is_there(folder_ + "/" + record_path(logo.name));
    if (known) change.removed = paths_of(unprotected_record(logo.name));
    if (!logo.replace && (known || is_there(master_file))) {
        throw codecs::Error(codecs::ErrorKind::unwritable,
                            "the library already has '" + logo.name + "'; --replace replaces it",
                            {.file = folder_});
    }
    locked.apply(change);
}

void LogoLibrary::edit(std::string_view name, const std::function<void(Logo&)>& change,
                       const std::vector<printers::Profile>& printers) const {
    static_cast<void>(record(name));  // so that a mistyped folder is not made
    const LockedFolder locked(folder_, for_writing);
    LogoRecord found = unprotected_record(name);
    for (const printers::Profile& printer : printers) found.add_printer(printer);
    Logo logo = read_logo(master_path(name));
    change(logo);
    locked.apply(change_to(std::move(found), logo));
}

void LogoLibrary::remove(std::string_view name) const {
    static_cast<void>(record(name));
    const LockedFolder locked(folder_, for_writing);
    locked.apply({.removed = paths_of(unprotected_record(name))});
}

void LogoLibrary::protect(std::string_view name, bool is_protected) const {
    static_cast<void>(record(name));
    const LockedFolder locked(folder_, for_writing);
    LogoRecord found = read_record(name);
    found.is_protected = is_protected;
    locked.apply({.written = {record_file(found)}});
}

std::string default_logo_folder(const std::string& fallback) {
    const char* folder = std::getenv("PLATEN_LOGOS");
    return folder != nullptr && *folder != 0 ? folder : fallback;
}

Logo version_for(const Logo& master, const printers::Press& press) {
    Logo logo = at_resolution(master, press.profile().pels_per_inch);
    const int width = logo.pels.width();
    const int height = logo.pels.height();
    // On the page it has white paper all round, and compensation leaves a picture's outermost pels alone.
    constexpr int paper = 8;
    codecs::Bitmap pels = render::chop(logo.pels, {-paper, -paper, width + paper, height + paper});
    press.compensate(pels);
    logo.pels = render::chop(pels, {paper, paper, paper + width, paper + height});
    return logo;
}

}  // namespace platen::engine
