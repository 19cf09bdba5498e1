#include "engine/datastream/stream/recognition.hpp"

#include <algorithm>
#include <array>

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
    Signature{"\x1B", "PCL"},
    Signature{"\x89PNG", "a PNG picture; `platen image` reads those"},
    Signature{"\xFF\xD8\xFF", "a JPEG picture; `platen image` reads those"},
    Signature{"II*\0"sv, "a TIFF picture; `platen image` reads those"},
    Signature{"MM\0*"sv, "a TIFF picture; `platen image` reads those"},
    Signature{"\x1F\x8B", "compressed with gzip; unpack it first"},
    Signature{"PK\3\4", "a ZIP archive; unpack it first"},
    Signature{"<", "XML; `platen compose` reads job files"},
};

const Signature* spoilt_start(ByteView start) {
    // The first field is short, so the high byte of its length is a null, which no text file has.
    const std::string_view head = codecs::as_text(start).substr(0, 20);
    const std::size_t null = head.find('\0');
    for (const Signature& spoilt : spoilt_introducers) {
        if (null != std::string_view::npos && head.find(spoilt.bytes, null) != std::string_view::npos)
            return &spoilt;
    }
    return nullptr;
}

}  // namespace

bool starts_as_spoilt_text(ByteView start) {
    return spoilt_start(start) != nullptr;
}

bool holds_line_end(ByteView bytes) {
    return codecs::as_text(bytes).find("\r\n") != std::string_view::npos;
}

// Some transfers drop every CR, and others only those before an LF, which stays behind.
bool may_have_lost_returns(ByteView window, std::size_t length, std::size_t missing) {
    constexpr std::size_t most_in_a_field = 256;
    if (missing > most_in_a_field || holds_line_end(window)) return false;
    const ByteView field = window.first(std::min(length, window.size()));
    return std::ranges::find(window, '\r') == window.end() ||
           static_cast<std::size_t>(std::ranges::count(field, '\n')) >= missing;
}

std::string text_transfer_message(std::string_view how) {
    return "this looks like AFP that was transferred as text and " + std::string(how) +
           "; transfer it again in binary mode";
}

std::string why_not_afp(ByteView start) {
    if (start.empty()) return "the file is empty";
    const std::string_view text = codecs::as_text(start);
    for (const Signature& format : other_formats) {
        if (text.starts_with(format.bytes)) return "this is not AFP but " + std::string(format.meaning);
    }
    if (const Signature* spoilt = spoilt_start(start)) return text_transfer_message(spoilt->meaning);
    return "this is not AFP: it holds no structured fields";
}

bool has_expanded_line_ends(const Framing& framing, ByteView window, std::size_t at) {
    const auto line_end_at = [&](std::size_t index) {
        return index + 1 < window.size() && window[index] == '\r' && window[index + 1] == '\n';
    };
    std::size_t index = at;
    std::size_t expanded = 0;
    std::size_t length = 2;
    for (std::size_t taken = 0; taken < length; ++taken, ++index) {
        if (line_end_at(index)) {
            ++index;
            ++expanded;
        } else if (index >= window.size() || window[index] == '\n') {
            return false;
        }
        if (taken == 0) length += static_cast<std::size_t>(window[index]) << 8;
        if (taken == 1) length = length - 2 + window[index];
    }
    if (expanded == 0 || length < introducer_bytes) return false;
    if (line_end_at(index)) index += 2;
    return index == window.size() || framing.introducer_at(window, index + framing.lead_bytes());
}

}  // namespace platen::engine
