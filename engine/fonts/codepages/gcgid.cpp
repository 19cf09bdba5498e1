#include "engine/fonts/codepages/gcgid.hpp"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace platen::engine {
namespace {

// Each entry is an id and then its character. An id of four characters stands for all its variants.
constexpr std::u32string_view listed_gcgids =
    U"LN011000ⁿ ND011000¹ ND021000² ND031000³ ND041000⁴ ND051000⁵ ND061000⁶ ND071000⁷ ND081000⁸ ND091000⁹ "
    U"ND101000⁰ SA001000⁻ SA011000⁺ SP061000⁽ SP071000⁾ SD150100ˆ SD190100˜ SP120001⁄ SM570001◘ SM750002◙ "
    U"SD118000\u0301 SD138000\u0300 SD198000\u0303 SD458000\u0323 SD918000\u0309 "
    // Letters that are no letter with a mark. The capital of each has the next number, unless it is listed.
    U"LA51æ LD60Đ LD61đ LD62Ð LD63ð LF51ﬀ LF53ﬁ LF55ﬂ LF57ﬃ LF59ﬄ LH61ħ LI30İ LI51ĳ LI61ı LK61ĸ LL61ł LL63ŀ "
    U"LN61ŋ LN63ŉ LO51œ LO61ø LS61ß LT61ŧ LT63þ "
    U"GA01α GA11ά GB01β GD01δ GE01ε GE11έ GE31η GE71ή GF01φ GG01γ GH01χ GI01ι GI11ί GI17ϊ GI73ΐ GK01κ GL01λ "
    U"GM01μ GN01ν GO01ο GO11ό GO31ω GO71ώ GP01π GP61ψ GR01ρ GS01σ GS61ς GT01τ GT61θ GU01υ GU11ύ GU17ϋ GU73ΰ "
    U"GX01ξ GZ01ζ "
    U"KA01а KA15я KB01б KC01ц KC11ћ KC21ч KD01д KD61ђ KE01е KE13э KE15є KE17ё KF01ф KG01г KG11ѓ KG21џ KG29ґ "
    U"KH01х KI01и KI11і KI17ї KJ01ј KJ11й KK01к KK11ќ KL01л KL41љ KM01м KN01н KN11њ KO01о KP01п KR01р KS01с "
    U"KS15щ KS21ш KT01т KU01у KU15ю KU21ъ KU23ў KV01в KX11ь KY01ы KZ01з KZ15ѕ KZ21ж "
    U"ND011 ND022 ND033 ND044 ND055 ND066 ND077 ND088 ND099 ND100 NF01½ NF04¼ NF05¾ NF18⅛ NF19⅜ NF20⅝ NF21⅞ "
    U"SA00− SA01+ SA02± SA03< SA04= SA05> SA06÷ SA07× SA16∼ SA38∩ SA42∟ SA44≈ SA45∞ SA48≡ SA52≤ SA53≥ SA54≠ "
    U"SA70≈ SA79∙ SA80√ SC01¤ SC02£ SC03$ SC04¢ SC05¥ SC06₧ SC07ƒ SC18₫ SC20€ "
    U"SD11´ SD13` SD15^ SD17¨ SD19~ SD21ˇ SD23˘ SD25˝ SD27˚ SD29˙ SD31¯ SD41¸ SD43˛ SD63· "
    U"SF01┌ SF02└ SF03┐ SF04┘ SF05┼ SF06┬ SF07┴ SF08├ SF09┤ SF10─ SF11│ SF14░ SF15▒ SF16▓ SF19╡ SF20╢ SF21╖ "
    U"SF22╕ SF23╣ SF24║ SF25╗ SF26╝ SF27╜ SF28╛ SF36╞ SF37╟ SF38╚ SF39╔ SF40╩ SF41╦ SF42╠ SF43═ SF44╬ SF45╧ "
    U"SF46╨ SF47╤ SF48╥ SF49╙ SF50╘ SF51╒ SF52╓ SF53╫ SF54╪ SF57▄ SF58▌ SF59▐ SF60▀ SF61█ "
    U"SM00№ SM01# SM02% SM03& SM04* SM05@ SM06[ SM07\\ SM08] SM10‗ SM11{ SM12― SM13| SM14} SM15¯ SM16ℓ SM17µ "
    U"SM18Ω SM19° SM20º SM21ª SM22Å SM24§ SM25¶ SM28♂ SM29♀ SM30← SM31→ SM32↑ SM33↓ SM34† SM35‡ SM47■ SM49□ "
    U"SM52© SM53® SM54™ SM56‰ SM57• SM59► SM60▲ SM63◄ SM65¦ SM66¬ SM68⌐ SM69☼ SM70▬ SM72↵ SM75○ SM76↕ SM77↨ "
    U"SM78↔ SM79⌂ SM90— SM91♫ SM93♪ "
    U"SP01  SP02! SP03¡ SP04\" SP05' SP06( SP07) SP08, SP09_ SP10- SP11. SP12/ SP13: SP14; SP15? SP16¿ SP17« "
    U"SP18» SP19‘ SP20’ SP21“ SP22” SP23„ SP26‚ SP27‹ SP28› SP30\u00A0 SP31\u2007 SP32\u00AD SP33‼ "
    U"SS00☺ SS01☻ SS02♥ SS03♦ SS04♣ SS05♠ SS26⌠ SS27⌡ SS68– SV04▼ SV52… ";

// The number in a Latin letter's id names its mark.
constexpr std::u32string_view latin_marks =
    U"11\u0301 13\u0300 15\u0302 17\u0308 19\u0303 21\u030C 23\u0306 25\u030B 27\u030A 29\u0307 31\u0304 "
    U"41\u0327 43\u0328 45\u0323 91\u031B ";

char32_t entry_for(std::string_view key, std::u32string_view table) {
    const std::u32string wide(key.begin(), key.end());
    for (std::size_t at = table.find(wide); at != table.npos; at = table.find(wide, at + 1)) {
        const std::size_t end = at + wide.size() + 1;
        if ((at == 0 || table[at - 1] == ' ') && end < table.size() && table[end] == ' ')
            return table[end - 1];
    }
    return 0;
}

std::optional<std::uint32_t> number_in(std::string_view digits, int base) {
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
    if (error != std::errc{} || end != digits.data() + digits.size()) return std::nullopt;
    return value;
}

char32_t small_letter(std::string_view script_and_letter, std::uint32_t number) {
    const std::string digits{static_cast<char>('0' + number / 10), static_cast<char>('0' + number % 10)};
    if (const char32_t listed = entry_for(std::string(script_and_letter) + digits, listed_gcgids))
        return listed;
    if (script_and_letter[0] != 'L' || script_and_letter[1] < 'A') return 0;
    const UChar32 letter = u_tolower(script_and_letter[1]);
    if (number == 1) return letter;
    const char32_t mark = entry_for(digits, latin_marks);
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2* composer = unorm2_getNFCInstance(&status);
    if (mark == 0 || U_FAILURE(status)) return 0;
    return std::max(unorm2_composePair(composer, letter, static_cast<UChar32>(mark)), 0);
}

char32_t registered_character(std::string_view name) {
    const auto number = number_in(name.substr(2, 2), 10);
    if (!number || *number > 99) return 0;
    if (const char32_t variant = entry_for(name, listed_gcgids)) return variant;
    if (const char32_t plain = entry_for(name.substr(0, 4), listed_gcgids)) return plain;
    if (name[0] == 'N' || name[0] == 'S' || *number == 0) return 0;
    if (*number % 2 == 1) return small_letter(name.substr(0, 2), *number);
    return u_toupper(static_cast<UChar32>(small_letter(name.substr(0, 2), *number - 1)));
}

// Exstream numbers its characters by their place in Windows Latin 1.
char32_t windows_character(std::uint32_t code) {
    constexpr std::u32string_view from_128 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    if (code < ' ' || code == 127 || code > 255) return 0;
    if (code < 128 || code >= 160) return code;
    return from_128[code - 128] == '?' ? 0 : from_128[code - 128];
}

}  // namespace

std::string name_of(Gcgid id) {
    constexpr std::string_view by_zone = "?ABCDEFGHI???????JKLMNOPQR????????STUVWXYZ??????0123456789??????";
    std::string text;
    for (int shift = 56; shift >= 0; shift -= 8) {
        const auto byte = static_cast<std::uint8_t>(static_cast<std::uint64_t>(id) >> shift);
        text += byte >= 0xC0 ? by_zone[byte - 0xC0] : '?';
    }
    return text;
}

char32_t unicode_of(Gcgid id) {
    const std::string spelling = name_of(id);
    const std::string_view name = spelling;
    if (name[0] == 'U') {
        const std::uint32_t scalar = number_in(name.substr(name.starts_with("UNIC") ? 4 : 1), 16).value_or(0);
        return U_IS_UNICODE_CHAR(scalar) ? scalar : 0;
    }
    if (name.starts_with("EX") && name.ends_with("000")) {
        return windows_character(number_in(name.substr(2, 3), 10).value_or(0));
    }
    if (std::string_view("LGKNS").find(name[0]) == std::string_view::npos) return 0;
    const char32_t character = registered_character(name);
    constexpr char32_t to_full_width = 0xFF01 - '!';
    const bool full_width = name.ends_with("0080") && character > ' ' && character <= '~';
    return full_width ? character + to_full_width : character;
}

}  // namespace platen::engine
