// Names come from files that nobody vouches for. These keep them plain text wherever they are shown.
#pragma once

#include <string>
#include <string_view>

namespace platen::engine {

/// Valid UTF-8 on one line: control characters, direction overrides and stray bytes are spelt as \xNN.
[[nodiscard]] std::string printable(std::string_view text);
/// The same, with the characters that mean something in HTML as references.
[[nodiscard]] std::string html_text(std::string_view text);

}  // namespace platen::engine
