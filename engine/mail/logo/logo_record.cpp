#include "engine/mail/logo/logo_record.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"

namespace platen::engine {
namespace {

using RecordJson = nlohmann::json;

constexpr int record_version = 1;

RecordJson json_of(const printers::Profile& profile) {
    return {{"name", profile.name},
            {"title", profile.title},
            {"pels_per_inch", profile.pels_per_inch},
            {"writes", profile.writing == printers::Writing::black ? "black" : "white"},
            {"spot_mils", profile.spot_mils},
            {"compensation", printers::name_of(profile.compensation)}};
}

RecordJson json_of(const LogoRecord& record) {
    RecordJson profiles = RecordJson::array();
    for (const printers::Profile& profile : record.printers) profiles.push_back(json_of(profile));
    const LogoIntake& intake = record.intake;
    return {{"name", record.name},
            {"width", record.width},
            {"height", record.height},
            {"pels_per_inch", record.pels_per_inch},
            {"ink", record.ink},
            {"changed", record.changed},
            {"protected", record.is_protected},
            {"original",
             {{"type", record.original_type},
              {"threshold", intake.threshold ? RecordJson(*intake.threshold) : RecordJson()},
              {"deskew", intake.deskew},
              {"trim", intake.trim},
              {"full_size", intake.full_size}}},
            {"printers", std::move(profiles)}};
}

printers::Profile profile_in(const RecordJson& json) {
    return {.name = json.at("name"),
            .title = json.at("title"),
            .pels_per_inch = json.at("pels_per_inch"),
            .writing = json.at("writes") == "white" ? printers::Writing::white : printers::Writing::black,
            .spot_mils = json.at("spot_mils"),
            .compensation = printers::compensation_named(json.at("compensation").get<std::string>())
                                .value_or(printers::Compensation::none)};
}

LogoRecord record_in(const RecordJson& json) {
    const RecordJson& original = json.at("original");
    LogoRecord record{.name = json.at("name"),
                      .width = json.at("width"),
                      .height = json.at("height"),
                      .pels_per_inch = json.at("pels_per_inch"),
                      .ink = json.at("ink"),
                      .changed = json.at("changed"),
                      .is_protected = json.at("protected"),
                      .original_type = original.at("type"),
                      .intake = {{}, original.at("deskew"), original.at("trim"), original.at("full_size")}};
    if (!original.at("threshold").is_null()) record.intake.threshold = original.at("threshold").get<int>();
    for (const RecordJson& profile : json.at("printers")) record.printers.push_back(profile_in(profile));
    return record;
}

// The names become paths, which must stay within the library.
bool is_sound(const LogoRecord& record) {
    const auto is_sound_profile = [](const printers::Profile& profile) {
        constexpr int most_pels_per_inch = 4800;
        return codecs::safe_file_name(profile.name) == profile.name && profile.pels_per_inch > 0 &&
               profile.pels_per_inch <= most_pels_per_inch;
    };
    return is_logo_name(record.name) && is_logo_name(record.original_type) && record.pels_per_inch > 0 &&
           std::all_of(record.printers.begin(), record.printers.end(), is_sound_profile);
}

}  // namespace

void LogoRecord::add_printer(const printers::Profile& profile) {
    const auto same = std::find_if(printers.begin(), printers.end(), [&](const printers::Profile& known) {
        return known.name == profile.name;
    });
    if (same == printers.end()) {
        printers.push_back(profile);
    } else {
        *same = profile;
    }
}

std::string to_json(const LogoRecord& record) {
    RecordJson json = json_of(record);
    json["version"] = record_version;
    return json.dump(2) + '\n';
}

std::string to_json(std::span<const LogoRecord> records) {
    RecordJson logos = RecordJson::array();
    for (const LogoRecord& record : records) logos.push_back(json_of(record));
    return RecordJson{{"version", record_version}, {"logos", std::move(logos)}}.dump(2) + '\n';
}

LogoRecord parse_logo_record(std::string_view json, const std::string& path) {
    std::string why = "the logo's record is damaged: a name or a resolution in it is impossible";
    try {
        const RecordJson parsed = RecordJson::parse(json);
        if (parsed.at("version") != record_version) {
            why = "the logo's record is of version " + parsed.at("version").dump() +
                  ", which needs a newer Platen";
        } else if (LogoRecord record = record_in(parsed); is_sound(record)) {
            return record;
        }
    } catch (const RecordJson::exception& error) {
        why = std::string("the logo's record is damaged: ") + error.what();
    }
    throw codecs::Error(codecs::ErrorKind::unreadable, why, {.file = path});
}

bool is_logo_name(std::string_view name) {
    constexpr std::size_t most = 32;
    const auto is_allowed = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' ||
               c == '_';
    };
    return !name.empty() && name.size() <= most && name[0] != '-' && name[0] != '_' &&
           std::all_of(name.begin(), name.end(), is_allowed);
}

}  // namespace platen::engine
