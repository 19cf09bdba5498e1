// The code pages that a job may name without bringing them, built from ICU's converters.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/fonts/codepages/code_page.hpp"

namespace platen::engine {

/// An IBM code page number (CPGID).
using CodePageNumber = std::uint16_t;

/// The number that a resource name such as T1V10500, T1001148 or T1GI0395 stands for.
[[nodiscard]] std::optional<CodePageNumber> code_page_number(std::string_view name);
/// A page that agrees with this one in its letters, digits and common punctuation, where ICU lacks it.
[[nodiscard]] std::optional<CodePageNumber> similar_code_page(CodePageNumber number);
/// Nothing if ICU does not have it.
[[nodiscard]] std::optional<CodePage> standard_code_page(CodePageNumber number);
/// By its number in digits or its ICU name. Of a page that mixes widths, this gives the single-byte half.
[[nodiscard]] std::optional<CodePage> standard_code_page(const std::string& name);

}  // namespace platen::engine
