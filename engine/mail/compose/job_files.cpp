#include "engine/mail/compose/job_files.hpp"

#include <algorithm>
#include <filesystem>

#include "engine/mail/logo/library.hpp"

namespace platen::engine {
namespace {

// By name, so that a link which the user has put in a folder is followed; or else by where both really are.
bool lies_within(const std::filesystem::path& path, const std::filesystem::path& folder) {
    const auto below = [](const std::filesystem::path& inner, const std::filesystem::path& outer) {
        const std::filesystem::path relative = inner.lexically_relative(outer);
        return !relative.empty() && *relative.begin() != "..";
    };
    std::error_code ignored;
    const auto named = [&](const auto& p) {
        return std::filesystem::absolute(p, ignored).lexically_normal();
    };
    const auto real = [&](const auto& p) { return std::filesystem::weakly_canonical(named(p), ignored); };
    return below(named(path), named(folder)) || below(real(path), real(folder));
}

}  // namespace

JobFiles::JobFiles(const Job& job, const ComposeOptions& options)
    : job_(job), options_(options), folder_(std::filesystem::path(job.path).parent_path()) {
    if (folder_.empty()) folder_ = ".";
    if (job.path != "-") inputs_.push_back(job.path);
    // A logo that no message uses is not read, but is the user's input all the same.
    for (const JobLogo& logo : job.logos) {
        if (!logo.src.empty()) inputs_.push_back(std::filesystem::path(folder_) / logo.src);
    }
}

std::string JobFiles::resolve(std::string name, codecs::XmlPlace place) const {
    std::replace(name.begin(), name.end(), '\\', '/');
    const std::filesystem::path own = std::filesystem::path(name).lexically_normal();
    const std::filesystem::path path = folder_ == "." && own != "-" ? own : folder_ / own;
    const auto holds_it = [&](const std::string& folder) { return lies_within(path, folder); };
    if (!holds_it(folder_) && std::none_of(options_.folders.begin(), options_.folders.end(), holds_it)) {
        codecs::throw_xml_error(
            job_.path, place,
            "'" + name + "' lies outside the job's folder; --resources " +
                std::filesystem::absolute(path).lexically_normal().parent_path().string() + " allows it");
    }
    return path;
}

std::string JobFiles::find(const std::string& name, codecs::XmlPlace place) {
    std::string path = resolve(name, place);
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) {
        codecs::throw_xml_error(job_.path, place, "there is no file '" + path + "'");
    }
    inputs_.push_back(path);
    return path;
}

Logo JobFiles::logo(const std::string& id, codecs::XmlPlace place) {
    const auto declared = std::find_if(job_.logos.begin(), job_.logos.end(),
                                       [&](const JobLogo& logo) { return logo.id == id; });
    if (declared == job_.logos.end()) return library_logo(id, place);
    Logo logo;
    if (declared->src.empty()) {
        logo = library_logo(declared->name, declared->place);
    } else {
        const std::string path = find(declared->src, declared->place);
        logo =
            import_logo(codecs::read_file(path, options_.limits.resource_bytes), path, {}, options_.limits);
    }
    if (declared->ink) logo.ink = declared->ink;
    return logo;
}

Logo JobFiles::library_logo(const std::string& name, codecs::XmlPlace place) {
    std::vector<std::string> folders;
    if (!options_.library.empty()) {
        folders = {options_.library};
    } else if (!job_.library.empty()) {
        folders = {resolve(job_.library, place)};
    } else {
        folders = options_.folders;
        folders.push_back(default_logo_folder(folder_ + "/logos"));
    }
    for (const std::string& folder : folders) {
        const LogoLibrary library(folder);
        if (!library.has(name)) continue;
        for (std::string& path : library.files(name)) inputs_.push_back(std::move(path));
        // Shrinking would undo a version's compensation, so a logo that is too large comes from its master.
        Logo master = library.master(name);
        if (!master.fits_area()) return fit_to_area(std::move(master));
        return library.version(name, options_.printer).value_or(std::move(master));
    }
    codecs::throw_xml_error(
        job_.path, place,
        "no <logo> with a src, and no logo in the library '" + folders.back() + "', is named '" + name + "'");
}

}  // namespace platen::engine
