#include "engine/fonts/codepages/standard_pages.hpp"

#include <unicode/uchar.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <memory>

namespace platen::engine {
namespace {

using PagePair = std::pair<CodePageNumber, CodePageNumber>;

// ICU has these only as halves of its mixed pages.
constexpr std::array<PagePair, 7> double_byte_halves{
    {{300, 1399}, {834, 933}, {835, 937}, {837, 935}, {4930, 1364}, {4933, 1388}, {16684, 1399}}};
constexpr std::array<PagePair, 3> single_byte_halves{{{833, 933}, {836, 935}, {1027, 939}}};

// The typographic (361, 382 to 395) and text pages, each with the data page of its country.
constexpr std::array<PagePair, 36> similar_pages{
    {{256, 500}, {274, 500}, {275, 500},  {276, 297},  {281, 285},  {282, 500}, {286, 273}, {287, 277},
     {288, 278}, {289, 284}, {361, 500},  {382, 273},  {383, 500},  {384, 500}, {385, 297}, {386, 277},
     {387, 278}, {388, 297}, {389, 280},  {390, 285},  {391, 500},  {392, 284}, {393, 284}, {394, 285},
     {395, 37},  {423, 875}, {880, 1025}, {905, 1026}, {924, 1047}, {1002, 37}, {1003, 37}, {1004, 1252},
     {1039, 37}, {1068, 37}, {2063, 37},  {2145, 500}}};

// Names that hold no number. The letter after T1D is the country.
constexpr std::array<std::pair<std::string_view, CodePageNumber>, 11> named_pages{{{"T1D0BASE", 2063},
                                                                                   {"T1DCDCFS", 1003},
                                                                                   {"T1DABASE", 382},
                                                                                   {"T1DBBASE", 383},
                                                                                   {"T1DDBASE", 386},
                                                                                   {"T1DEBASE", 387},
                                                                                   {"T1DFBASE", 388},
                                                                                   {"T1DIBASE", 389},
                                                                                   {"T1DNBASE", 391},
                                                                                   {"T1DSBASE", 392},
                                                                                   {"T1DUBASE", 394}}};

template <typename Table, typename Key>
std::optional<CodePageNumber> page_for(const Table& table, const Key& key) {
    for (const auto& [listed, number] : table) {
        if (listed == key) return number;
    }
    return std::nullopt;
}

std::optional<CodePageNumber> trailing_number(std::string_view text) {
    const std::string_view digits = text.substr(text.find_last_not_of("0123456789") + 1);
    if (digits.empty() || digits.size() > 6) return std::nullopt;
    const int number = std::stoi(std::string(digits));
    if (number == 0 || number > 0xFFFF) return std::nullopt;
    return static_cast<CodePageNumber>(number);
}

class PageConverter {
public:
    explicit PageConverter(const std::string& name) {
        UErrorCode status = U_ZERO_ERROR;
        converter_.reset(ucnv_open(name.c_str(), &status));
        ucnv_setToUCallBack(converter_.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    }
    [[nodiscard]] bool open() const { return converter_ != nullptr; }
    [[nodiscard]] UConverterType type() const { return ucnv_getType(converter_.get()); }

    void add(std::vector<CodePoint>& points, std::uint32_t code, std::string_view bytes) {
        ucnv_resetToUnicode(converter_.get());
        UErrorCode status = U_ZERO_ERROR;
        const char* next = bytes.data();
        const UChar32 character = ucnv_getNextUChar(converter_.get(), &next, next + bytes.size(), &status);
        if (U_FAILURE(status) || u_charType(character) == U_CONTROL_CHAR) return;
        constexpr UChar32 ideographic_space = 0x3000;
        points.push_back({.code = code,
                          .unicode = static_cast<char32_t>(character),
                          .variable_space = character == ' ' || character == ideographic_space});
    }

private:
    std::unique_ptr<UConverter, decltype(&ucnv_close)> converter_{nullptr, ucnv_close};
};

std::optional<CodePage> converted_page(const std::string& name, Encoding encoding) {
    PageConverter converter(name);
    if (!converter.open()) return std::nullopt;
    if (converter.type() == UCNV_UTF8) return CodePage(Encoding::utf8);
    if (converter.type() == UCNV_UTF16 || converter.type() == UCNV_UTF16_BigEndian) {
        return CodePage(Encoding::utf16);
    }
    std::vector<CodePoint> points;
    if (encoding == Encoding::single_byte) {
        for (std::uint32_t code = 0; code < 256; ++code) {
            converter.add(points, code, std::string(1, static_cast<char>(code)));
        }
    } else {
        constexpr char shift_out = 0x0E;
        for (std::uint32_t code = 0x4040; code < 0xFF00; ++code) {
            converter.add(points, code,
                          std::string{shift_out, static_cast<char>(code >> 8), static_cast<char>(code)});
        }
    }
    return CodePage(encoding, std::move(points), {.valid = false});
}

}  // namespace

std::optional<CodePageNumber> code_page_number(std::string_view name) {
    if (const auto listed = page_for(named_pages, name)) return listed;
    if (!name.starts_with("T1")) return std::nullopt;
    // In T1V10500 the V1 is a version.
    return trailing_number(name.substr(name.size() == 8 && name[2] == 'V' ? 4 : 2));
}

std::optional<CodePageNumber> similar_code_page(CodePageNumber number) {
    return page_for(similar_pages, number);
}

std::optional<CodePage> standard_code_page(CodePageNumber number) {
    if (const auto mixed = page_for(double_byte_halves, number)) {
        return converted_page("ibm-" + std::to_string(*mixed), Encoding::double_byte);
    }
    // IBM's own tables of the Windows pages predate the euro sign, which its fonts do have.
    const bool windows = number >= 1250 && number <= 1258;
    const CodePageNumber whole = page_for(single_byte_halves, number).value_or(number);
    return converted_page((windows ? "windows-" : "ibm-") + std::to_string(whole), Encoding::single_byte);
}

std::optional<CodePage> standard_code_page(const std::string& name) {
    if (name.find_first_not_of("0123456789") != std::string::npos) {
        return converted_page(name, Encoding::single_byte);
    }
    const auto number = trailing_number(name);
    return number ? standard_code_page(*number) : std::nullopt;
}

}  // namespace platen::engine
