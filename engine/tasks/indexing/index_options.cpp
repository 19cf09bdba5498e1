#include "engine/tasks/indexing/index_options.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <set>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/linedata/acif/pattern.hpp"

namespace platen::engine {
namespace {

std::string_view without_outer_blanks(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

void check_area_tag(const AreaTag& tag) {
    constexpr double farthest_inches = 1000;
    const auto refuse = [&](std::string_view why) {
        throw codecs::Error(codecs::ErrorKind::usage, fmt::format("--tag {}: {}", tag.name, why));
    };
    if (tag.name.empty()) throw codecs::Error(codecs::ErrorKind::usage, "--tag needs a name before its =");
    for (const double inches : {tag.x, tag.y, tag.width, tag.height}) {
        if (std::isnan(inches) || inches < 0 || inches > farthest_inches)
            refuse(fmt::format("X, Y, W and H are inches, from 0 to {}", farthest_inches));
    }
    if (tag.width == 0 || tag.height == 0) refuse("the area needs a width and a height");
    try {
        if (!tag.pattern.empty()) const linedata::Pattern compiled(tag.pattern);
    } catch (const codecs::Error& error) {
        refuse(error.what());
    }
}

}  // namespace

AreaTag AreaTag::parse(std::string_view text) {
    const auto refuse = [&] {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            fmt::format("--tag takes NAME=X,Y,W,H[,REGEX] in inches, as in ACCOUNT=6,0.5,2,0.3, not '{}'",
                        text));
    };
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) refuse();
    AreaTag tag{std::string(without_outer_blanks(text.substr(0, equals)))};
    std::string_view rest = text.substr(equals + 1);
    for (double* const inches : {&tag.x, &tag.y, &tag.width, &tag.height}) {
        const std::size_t comma = std::min(rest.find(','), rest.size());
        const std::string_view number = without_outer_blanks(rest.substr(0, comma));
        const char* const end = number.data() + number.size();
        const auto [stop, failure] = std::from_chars(number.data(), end, *inches);
        if (failure != std::errc() || stop != end) refuse();
        rest.remove_prefix(std::min(comma + 1, rest.size()));
    }
    tag.pattern = rest;
    check_area_tag(tag);
    return tag;
}

IndexFormat index_format_of(const std::string& path) {
    const std::string extension = codecs::extension_of(path);
    if (extension == "csv") return IndexFormat::csv;
    if (extension == "json") return IndexFormat::json;
    if (extension == "ind") return IndexFormat::generic;
    throw codecs::Error(codecs::ErrorKind::usage,
                        "--index-file must end in .csv, .json or .ind, and '" + path + "' does not");
}

void IndexOptions::check() const {
    std::set<std::string> names;
    for (const AreaTag& tag : tags) {
        check_area_tag(tag);
        if (!names.insert(codecs::lower_case(tag.name)).second)
            throw codecs::Error(codecs::ErrorKind::usage, "--tag " + tag.name + " is given twice");
    }
    if (document_index == "-")
        throw codecs::Error(codecs::ErrorKind::usage, "--index takes a file, and not standard input");
    if (!index_file.empty()) std::ignore = index_format_of(index_file);
}

std::string IndexOptions::id() const {
    std::string text;
    for (const AreaTag& tag : tags) {
        text += fmt::format(";tag {}:{} {} {} {} {} {}:{}", tag.name.size(), tag.name, tag.x, tag.y,
                            tag.width, tag.height, tag.pattern.size(), tag.pattern);
    }
    if (!break_on.empty()) text += fmt::format(";break on {}:{}", break_on.size(), break_on);
    if (!document_index.empty()) text += ";index " + document_index;
    // The index file is written anew in every run, so its name does not matter.
    if (!index_file.empty()) text += ";index file " + codecs::extension_of(index_file);
    return text;
}

}  // namespace platen::engine
