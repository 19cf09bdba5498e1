#include "printers/profile/profile.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <charconv>

#include "codecs/base/error.hpp"
#include "codecs/xml/xml_reader.hpp"
#include "printers/assets.hpp"

namespace platen::printers {
namespace {

using codecs::XmlElement;

constexpr std::array<std::string_view, 2> built_in_names{"delphax", "hp2680"};
constexpr std::array<std::string_view, 3> compensation_names{"none", "table", "model"};
constexpr std::uint64_t most_profile_bytes = 1 << 20;

// What the files in assets/ say. Starting the XML parser for them would cost as much as converting ten pages.
std::array<Profile, built_in_names.size()> built_in_profiles() {
    return {{{"delphax", "Delphax 2460", 240, Writing::black, 12.5, {}, 70, Compensation::model},
             {"hp2680", "HP 2680", 180, Writing::white, 12, {}, 45, Compensation::model}}};
}

class ProfileReader final : public codecs::XmlHandler {
public:
    explicit ProfileReader(const std::string& file_name) : file_name_(file_name) {}

    void start(const XmlElement& element) override {
        if (element.name == "printer") {
            profile_.name = text_of(element, "name");
            profile_.title = profile_.name;
        } else if (element.name == "resolution") {
            profile_.pels_per_inch = static_cast<int>(number_of(element, "pels-per-inch"));
        } else if (element.name == "spot") {
            profile_.writing = text_of(element, "writes") == "white" ? Writing::white : Writing::black;
            profile_.spot_mils = number_of(element, "mils");
            spot_place_ = element.place;
        } else if (element.name == "margins") {
            profile_.margins = {number_of(element, "left"), number_of(element, "top"),
                                number_of(element, "right"), number_of(element, "bottom")};
        } else if (element.name == "speed") {
            profile_.pages_per_minute = number_of(element, "pages-per-minute");
        } else if (element.name == "compensation") {
            profile_.compensation =
                compensation_named(text_of(element, "default")).value_or(Compensation::model);
        }
    }

    void end(const XmlElement& element, std::string_view text) override {
        if (element.name == "title" && !text.empty()) profile_.title = text;
        if (element.name == "printer" && profile_.spot_pels() > Profile::widest_spot_pels) {
            codecs::throw_xml_error(file_name_, spot_place_,
                                    fmt::format("the spot is {:g} pels wide; the model takes up to {:g}",
                                                profile_.spot_pels(), Profile::widest_spot_pels));
        }
    }

    [[nodiscard]] const Profile& profile() const { return profile_; }

private:
    /// The schema sees to it that each attribute is present.
    static std::string_view text_of(const XmlElement& element, std::string_view name) {
        return element.attribute(name).value_or("");
    }

    [[nodiscard]] double number_of(const XmlElement& element, std::string_view name) const {
        std::string_view text = text_of(element, name);
        if (text.starts_with('+')) text.remove_prefix(1);
        double number = 0;
        if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc{}) {
            codecs::throw_xml_error(file_name_, element.place, fmt::format("{} is out of range", name));
        }
        return number;
    }

    const std::string& file_name_;
    Profile profile_{.compensation = Compensation::model};
    codecs::XmlPlace spot_place_;
};

}  // namespace

std::string_view name_of(Compensation compensation) {
    return compensation_names.at(static_cast<std::size_t>(compensation));
}

std::optional<Compensation> compensation_named(std::string_view name) {
    for (std::size_t i = 0; i < compensation_names.size(); ++i) {
        if (compensation_names[i] == name) return static_cast<Compensation>(i);
    }
    return std::nullopt;
}

std::span<const std::string_view> built_in_profile_names() {
    return built_in_names;
}

Profile load_profile(const std::string& name_or_path) {
    std::string known;
    for (const Profile& profile : built_in_profiles()) {
        if (profile.name == name_or_path) return profile;
        known += fmt::format("{}, ", profile.name);
    }
    if (name_or_path.find_first_of("./") == std::string::npos && access(name_or_path.c_str(), F_OK) != 0) {
        throw codecs::Error(
            codecs::ErrorKind::usage,
            fmt::format("there is no printer '{}': give {}or a profile's path", name_or_path, known));
    }
    return parse_profile(codecs::as_text(codecs::read_file(name_or_path, most_profile_bytes)), name_or_path);
}

Profile parse_profile(std::string_view xml, const std::string& file_name) {
    codecs::MemorySource source(codecs::as_bytes(xml));
    ProfileReader reader(file_name);
    codecs::read_xml(source, file_name, asset("printer.xsd"), reader);
    return reader.profile();
}

}  // namespace platen::printers
