#include <fmt/format.h>
#include <zint.h>

#include <algorithm>

#include "engine/objects/barcode/data.hpp"
#include "engine/objects/barcode/functions.hpp"

namespace platen::engine::bcoca {
namespace {

// The codewords that an escape sequence, a backslash and three digits, may give.
constexpr int reader_initialisation = 921;
constexpr int user_label = 925;
constexpr int general_label = 926;
constexpr int character_set_label = 927;
constexpr int codeword_values = 900;

/// The default is GLI 0, whose upper half is that of code page 437.
std::string pdf417_text(ByteView data, const ControlFlags& flags) {
    std::string text = flags.text_of(data);
    for (std::size_t at = 0; flags.ebcdic && at < text.size(); ++at) {
        if ((text[at] & 0x80) != 0)
            text[at] = recoded(data.subspan(at, 1), Ccsid::international, Ccsid{437})[0];
    }
    return text;
}

int take_codeword(std::string_view& rest) {
    if (!rest.starts_with('\\')) throw Refusal(rules::bcoca_data, "an escape sequence is missing");
    rest.remove_prefix(1);
    return take_number(rest, 3);
}

/// Global Label Identifiers are the forerunners of ECIs; 0 and 1 are now ECI 2 and 3.
int take_label(int codeword, std::string_view& rest) {
    const int first = take_codeword(rest);
    if (codeword == user_label) return codeword_values * (codeword_values + 1) + first;
    if (codeword == general_label) return codeword_values * (first + 1) + take_codeword(rest);
    return first <= 1 ? first + 2 : first;
}

void read_escaped_message(std::string_view rest, Encoding& encoding) {
    encoding.message.emplace_back();
    while (!rest.empty()) {
        if (rest.front() != '\\' || rest.starts_with("\\\\")) {
            encoding.message.back().data += rest.front();
            rest.remove_prefix(rest.front() == '\\' ? 2 : 1);
            continue;
        }
        const int codeword = take_codeword(rest);
        if (codeword == reader_initialisation) {
            encoding.reader_init = true;
        } else if (codeword >= user_label && codeword <= character_set_label) {
            encoding.message.push_back({.eci = take_label(codeword, rest)});
        } else {
            throw Refusal(rules::bcoca_function,
                          fmt::format("Platen cannot encode codeword {} here", codeword));
        }
    }
}

int take_count(std::string_view& rest) {
    constexpr std::size_t most_digits = 5;
    return take_number(rest, std::clamp<std::size_t>(std::min(rest.find('\\'), rest.size()), 1, most_digits));
}

/// Zint writes a control block's index, file id and segment count, and it always writes the count.
void read_control_block(std::string_view rest, const Request& request, Encoding& encoding) {
    constexpr std::string_view begin_block = "\\928";
    constexpr std::string_view optional_field = "\\923";
    constexpr std::string_view last_segment = "\\922";
    constexpr int segment_count = 1;
    if (!rest.starts_with(begin_block)) {
        throw Refusal(rules::bcoca_function, "the Macro PDF417 control block does not start with \\928");
    }
    rest.remove_prefix(begin_block.size());
    const int index = take_count(rest);
    int count = rest.find(last_segment) != std::string_view::npos ? index : 0;
    bool omits = false;
    while (!rest.empty() && !rest.starts_with(last_segment)) {
        if (!rest.starts_with(optional_field)) {
            encoding.append_id += fmt::format("{:03}", take_codeword(rest));
            continue;
        }
        rest.remove_prefix(optional_field.size());
        if (take_codeword(rest) == segment_count) {
            count = take_count(rest);
        } else {
            omits = true;
            rest.remove_prefix(std::min({rest.find(optional_field), rest.find(last_segment), rest.size()}));
        }
    }
    if (count == 0)
        throw Refusal(rules::bcoca_function, "Platen cannot encode a control block without a segment count");
    if (omits || count == 1) {
        request.report(
            rules::bcoca_omitted, "the Macro PDF417 control block is not encoded in full",
            count == 1 ? "its only segment is a plain symbol" : "its optional fields are left out");
    }
    if (count != 1) set_structured_append(index, count, 99'999, encoding);
}

}  // namespace

Symbol pdf417_symbol(const Request& request) {
    constexpr int fewest_rows = 0xFF;
    request.require_modifier(0, 1);
    const ByteView content = request.content();
    const ByteView control_block = codecs::slice(content, 6, codecs::u16(content, 4));
    const ControlFlags flags(content[0]);
    Encoding encoding{.symbology = request.descriptor.modifier == 0 ? BARCODE_PDF417 : BARCODE_PDF417COMP,
                      .option_1 = parameter("the security level", content[3], 0, 8),
                      .option_2 = parameter("the number of symbol characters in a row", content[1], 1, 30)};
    std::string text = pdf417_text(content.subspan(6 + control_block.size()), flags);
    if (flags.escapes) {
        read_escaped_message(text, encoding);
    } else {
        encoding.message = {{std::move(text)}};
    }
    if (!control_block.empty()) read_control_block(pdf417_text(control_block, flags), request, encoding);

    // The rows that are asked for are a minimum.
    Modules modules = encode(encoding);
    if (content[2] != fewest_rows &&
        parameter("the number of rows", content[2], 3, 90) > modules.cells.height()) {
        encoding.option_3 = content[2];
        modules = encode(encoding);
    }
    const double module = request.descriptor.module_for(modules.cells.width(), 14 * mil);
    render::BarSymbol bars{
        .column_widths = std::vector(modules.cells.width(), module),
        .row_heights = std::vector(modules.cells.height(), request.descriptor.height.value_or(4 * module)),
        .module = module};
    bars.cells = std::move(modules.cells);
    return symbol_of(std::move(bars));
}

}  // namespace platen::engine::bcoca
