#include "engine/datastream/stream/signatures.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "codecs/base/ascii.hpp"
#include "engine/datastream/modca/names.hpp"

namespace platen::engine {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view bytes;
    std::string_view meaning;
};

// What the class and type of a Begin field (D3 A8) or a No Operation (D3 EE EE) turn into.
constexpr std::array spoilt_introducers{
    Signature{"Ly", "translated from EBCDIC to ASCII"},
    Signature{"L\xD3\xD3", "translated from EBCDIC to ASCII"},
    Signature{"L\xC3\x93\xC3\x93", "translated from EBCDIC to UTF-8"},
    Signature{"\xEE\xBD", "translated from ASCII to EBCDIC"},
    Signature{"\xEE\xBB", "translated from ASCII to EBCDIC"},
    Signature{"\xEE\x56\x56", "translated from ASCII to EBCDIC"},
    Signature{"\xC3\x93\xC2\xA8", "recoded as UTF-8"},
    Signature{"\xC3\x93\xC3\xAE", "recoded as UTF-8"},
    Signature{"\xEF\xBF\xBD", "recoded as UTF-8"},
    Signature{"\xD3\0\xA8\0"sv, "recoded as UTF-16"},
    Signature{"\x53\x28", "stripped to seven bits"},
    Signature{"\x0A\xD3", "given CR LF line ends"},
};

constexpr std::array other_formats{
    Signature{"%PDF", "a PDF file"},
    Signature{"%!", "PostScript"},
    Signature{"\4%!", "PostScript"},
    Signature{"\33E", "PCL"},
    Signature{"\33%-", "PCL"},
    Signature{"\33&", "PCL"},
    Signature{"\33*", "PCL"},
    Signature{"\33(", "PCL"},
    Signature{"@PJL", "PCL"},
    Signature{"{\\rtf", "an RTF document"},
    Signature{"!<arch>\n", "an archive; unpack it first"},
    Signature{"/* XPM */", "an XPM picture"},
    Signature{"STARTFONT ", "a BDF font"},
    Signature{"StartFontMetrics", "a font's metrics"},
    Signature{"\x80\1", "a Type 1 font"},
    Signature{"WgA", "AFP in base64; decode it first"},
    Signature{"\x89PNG", "a PNG picture; `platen image` reads those"},
    Signature{"\xFF\xD8\xFF", "a JPEG picture; `platen image` reads those"},
    Signature{"II*\0"sv, "a TIFF picture; `platen image` reads those"},
    Signature{"MM\0*"sv, "a TIFF picture; `platen image` reads those"},
    Signature{"\x1F\x8B", "compressed with gzip; unpack it first"},
    Signature{"PK\3\4", "a ZIP archive; unpack it first"},
    Signature{"GIF87a", "a GIF picture"},
    Signature{"GIF89a", "a GIF picture"},
    Signature{"\0\1\0\0\0"sv, "a TrueType font; give its folder to --resources"},
    Signature{"OTTO\0"sv, "an OpenType font; give its folder to --resources"},
    Signature{"ttcf\0"sv, "a TrueType collection; give its folder to --resources"},
};

constexpr std::string_view white_space = " \t\r\n\f";

std::string_view past_white_space(std::string_view text) {
    return text.substr(std::min(text.size(), text.find_first_not_of(white_space)));
}

// Enough of the start to know a language by: in lower case, and in ASCII whatever its encoding.
std::string readable_start(codecs::ByteView start) {
    constexpr std::size_t enough = 16 << 10;
    constexpr std::uint8_t ebcdic_blank = 0x40;
    start = start.first(std::min(start.size(), enough));
    std::string text(codecs::as_text(start));
    if (text.starts_with("\x4C\x6F\xA7") ||
        std::ranges::count(start, ebcdic_blank) > std::ranges::count(start, ' ')) {
        std::ranges::replace(text, '\x15', '\x25');  // NL, which would be no line end in ASCII
        text = decode_string(codecs::as_bytes(text), Ccsid::international).value_or("");
    }
    for (const std::string_view mark : {"\xEF\xBB\xBF"sv, "\xFF\xFE"sv, "\xFE\xFF"sv}) {
        if (text.starts_with(mark)) text.erase(0, mark.size());
    }
    if (text.size() > 4 && text[0] == text[2] ? text[0] == 0 : text.size() > 4 && (text[1] | text[3]) == 0)
        std::erase(text, '\0');  // UTF-16
    return codecs::lower_case(text);
}

// A listing may start with "<<<" or "<page 1>", so an element must also be closed.
bool is_markup(std::string_view text) {
    text = past_white_space(text);
    if (text.starts_with("<?") || text.starts_with("<!")) return true;
    if (text.size() < 2 || text[0] != '<' || text[1] < 'a' || text[1] > 'z') return false;
    return text.find("</") != std::string_view::npos || text.find("/>") != std::string_view::npos ||
           text.starts_with("<html");
}

// A log may start with "[2024-01-01]" or "[main]".
bool is_json(std::string_view text) {
    text = past_white_space(text);
    if (!text.starts_with('{') && !text.starts_with('[')) return false;
    const std::string_view rest = past_white_space(text.substr(1));
    if (rest.starts_with('"') || (text[0] == '[' && rest.starts_with('{'))) return true;
    return text.find_first_of(",]}") != std::string_view::npos &&
           text.find_first_not_of("[]{},.+-0123456789 \t\r\ntruefalsn") == std::string_view::npos;
}

bool is_netpbm(std::string_view text) {
    if (text.size() < 4 || text[0] != 'P' || text[1] < '1' || text[1] > '7') return false;
    if (white_space.find(text[2]) == std::string_view::npos) return false;
    const std::string_view rest = past_white_space(text.substr(2));
    const std::string_view line = rest.substr(0, rest.find('\n'));
    return rest.starts_with('#') || rest.starts_with("WIDTH") ||
           (!line.empty() && line.find_first_not_of("0123456789 \r") == std::string_view::npos);
}

// Its first command, but for SETUNITS, is "PAGEDEF name ... ;" or "FORMDEF name ... ;".
bool is_ppfa_text(std::string_view text) {
    for (;;) {
        // Records of 80 bytes may end in a sequence number.
        text = text.substr(std::min(text.size(), text.find_first_not_of(" \t\r\n\f0123456789")));
        const std::string_view end = text.starts_with("/*") ? "*/" : text.starts_with("setunits") ? ";" : "";
        if (end.empty()) break;
        const std::size_t at = text.find(end, 2);
        if (at == std::string_view::npos) return false;
        text.remove_prefix(at + end.size());
    }
    constexpr std::size_t keyword = "pagedef"sv.size();
    return (text.starts_with("pagedef") || text.starts_with("formdef")) &&
           text.find_first_of(white_space) == keyword && text.find(';') != std::string_view::npos;
}

}  // namespace

std::optional<std::string_view> other_format_of(codecs::ByteView start) {
    constexpr std::size_t pdf_head_bytes = 1024;
    constexpr std::size_t tar_magic_at = 257;
    const std::string_view bytes = codecs::as_text(start);
    for (const Signature& format : other_formats) {
        if (bytes.starts_with(format.bytes)) return format.meaning;
    }
    if (codecs::as_text(codecs::tail(start, 4)).starts_with("CMR9")) return "a colour management resource";
    if (codecs::as_text(codecs::tail(start, tar_magic_at)).starts_with("ustar") &&
        bytes[tar_magic_at - 1] == 0)
        return "a tar archive; unpack it first";
    if (is_netpbm(bytes)) return "a Netpbm picture; `platen image` reads those";
    const std::string text = readable_start(start);
    if (text.starts_with("%pdf-") || text.find("\n%pdf-") < pdf_head_bytes) return "a PDF file";
    if (past_white_space(text).starts_with("%!ps")) return "PostScript";
    if (is_markup(text)) {
        return "XML or HTML; XML data for an XML page definition is not supported, and `platen compose` "
               "reads "
               "job files";
    }
    if (is_json(text)) return "JSON";
    if (is_ppfa_text(text)) return "PPFA source; compile it, and give the result to --pagedef or --formdef";
    return std::nullopt;
}

bool is_ppfa_source(codecs::ByteView start) {
    return is_ppfa_text(readable_start(start));
}

std::optional<std::string_view> spoiling_of(codecs::ByteView start) {
    // The first field is short, so the high byte of its length is a null, which no text file has.
    const std::string_view head = codecs::as_text(start).substr(0, 20);
    const std::size_t null = head.find('\0');
    for (const Signature& spoilt : spoilt_introducers) {
        if (null != std::string_view::npos && head.find(spoilt.bytes, null) != std::string_view::npos)
            return spoilt.meaning;
    }
    return std::nullopt;
}

bool holds_spoilt_introducer(codecs::ByteView text) {
    // The flags, which are a null, follow the category. That may have grown to three bytes.
    constexpr std::size_t reach = 9;
    const std::string_view bytes = codecs::as_text(text);
    for (std::size_t null = 0; (null = bytes.find('\0', null + 1)) != std::string_view::npos;) {
        if (bytes[null - 1] == 0) continue;
        const std::string_view before = bytes.substr(null - std::min(null, reach), std::min(null, reach));
        const auto is_there = [&](const Signature& spoilt) {
            const std::size_t at = before.rfind(spoilt.bytes);
            return at != std::string_view::npos && at + spoilt.bytes.size() + 3 >= before.size();
        };
        if (std::ranges::any_of(spoilt_introducers, is_there)) return true;
    }
    // Where the nulls have gone too, the length of a Begin or End field is still a control before its "Ly" or
    // "Lz". At the very start it would be a machine control.
    for (std::size_t at = 1; (at = bytes.find('L', at + 1)) != std::string_view::npos;) {
        const bool is_end = bytes.substr(at).starts_with("Lz");
        const std::uint8_t length = text[at - 1];
        constexpr std::uint8_t translated_eight = 0x97;
        if ((is_end || bytes.substr(at).starts_with("Ly")) &&
            (length >> 4 == 1 || (is_end && length == translated_eight)))
            return true;
    }
    return false;
}

}  // namespace platen::engine
