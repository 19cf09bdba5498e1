// Letter case, for names that are matched without regard to it.
#pragma once

#include <string>
#include <string_view>

namespace platen::codecs {

/// Only A to Z change, whatever the locale.
[[nodiscard]] inline std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

/// In lower case, and without blanks, hyphens and underscores.
[[nodiscard]] inline std::string name_key(std::string_view name) {
    std::string key = lower_case(name);
    std::erase_if(key, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return key;
}

}  // namespace platen::codecs
