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

}  // namespace platen::codecs
