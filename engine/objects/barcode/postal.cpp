#include <zint.h>

#include <array>

#include "engine/objects/barcode/data.hpp"

namespace platen::engine::bcoca {
namespace {

constexpr double inch = render::points_per_inch;

/// In points (BCOCA, tables 12 and 13). `band` is the part of the height that every bar has.
struct PostalSize {
    double pitch = 0;
    double bar = 0;
    double height = 0;
    double band = 0;
};

constexpr PostalSize postnet_size{inch / 22, 20 * mil, 125 * mil, 50 * mil};
constexpr PostalSize intelligent_mail_size{inch / 22, 20 * mil, 145 * mil, 48 * mil};
constexpr PostalSize small_intelligent_mail_size{inch / 24, 15 * mil, 125 * mil, 39 * mil};
constexpr PostalSize royal_mail_size{inch / 22, 20 * mil, 198 * mil, 50 * mil};
constexpr PostalSize mailmark_size{inch / 21.2, 21 * mil, 201 * mil, 51 * mil};
constexpr PostalSize australia_post_size{inch / 23.5, 20 * mil, 197 * mil, 51 * mil};

/// Zint gives a bar in every other column. Scanners go by the pitch, so it is the pitch that is the module
/// which a raster device rounds.
Symbol postal_bars(Modules modules, const PostalSize& size) {
    render::BarSymbol bars{.module = size.pitch};
    for (int x = 0; x < modules.cells.width(); ++x) {
        bars.column_widths.push_back(x % 2 == 0 ? size.bar : size.pitch - size.bar);
    }
    const double reach = size.height - size.band;
    bars.row_heights = modules.cells.height() == 2 ? std::vector{reach, size.band}
                                                   : std::vector{reach / 2, size.band, reach / 2};
    bars.cells = std::move(modules.cells);
    return symbol_of(std::move(bars));
}

Symbol postnet(const Request& request, const std::string& data) {
    constexpr std::array<std::size_t, 5> lengths{5, 9, 11, 0, 11};
    request.require_modifier(0, 4);
    const int modifier = request.descriptor.modifier;
    if (lengths[modifier] != 0) require_digits(data, lengths[modifier]);
    return postal_bars(encode(modifier == 4 ? BARCODE_PLANET : BARCODE_POSTNET, data), postnet_size);
}

Symbol intelligent_mail(const Request& request, const std::string& data) {
    constexpr std::size_t tracking = 20;
    constexpr std::array<std::size_t, 4> routing{0, 5, 9, 11};
    request.require_modifier(0, 3);
    require_digits(data, tracking + routing[request.descriptor.modifier]);
    const std::string fields =
        data.size() == tracking ? data : data.substr(0, tracking) + "-" + data.substr(tracking);
    Symbol symbol =
        postal_bars(encode(BARCODE_USPS_IMAIL, fields),
                    request.descriptor.module ? small_intelligent_mail_size : intelligent_mail_size);
    const std::size_t mailer = data[5] == '9' ? 9 : 6;
    std::size_t at = 0;
    for (const std::size_t length : std::array<std::size_t, 7>{2, 3, mailer, 15 - mailer, 5, 4, 2}) {
        if (at < data.size()) symbol.text += (at == 0 ? "" : " ") + data.substr(at, length);
        at += length;
    }
    return symbol;
}

Symbol japan_postal(const Request& request, std::string data) {
    constexpr std::size_t places = 20;
    request.require_modifier(0, 0);
    for (const std::size_t at : {3, 7}) {
        if (at < data.size() && data[at] == '-') data.erase(at, 1);
    }
    require_digits(data.substr(0, 7), 7);
    // A letter takes two places, and what does not fit is dropped.
    std::size_t kept = 0;
    for (std::size_t used = 0; kept < data.size(); ++kept) {
        used += data[kept] >= 'A' ? 2 : 1;
        if (used > places) break;
    }
    const double module = request.descriptor.module.value_or(24 * mil);
    return postal_bars(encode(BARCODE_JAPANPOST, data.substr(0, kept)),
                       {2 * module, module, 6 * module, 2 * module});
}

/// Zint picks the format and the table by the length, so only a full customer field can be encoded.
Symbol australia_post(const Request& request, const std::string& data) {
    struct Format {
        std::size_t length;
        std::string_view code;
    };
    constexpr std::array<Format, 8> formats{
        {{8, "11"}, {16, "59"}, {13, "59"}, {}, {23, "62"}, {18, "62"}, {}, {8, "45"}}};
    request.require_modifier(1, 8);
    const Format& format = formats[request.descriptor.modifier - 1];
    if (format.length == 0) request.refuse_modifier();
    require_length(data, 8, format.length);
    if (data.size() < format.length) {
        throw Refusal(rules::bcoca_function,
                      "Platen cannot pad a customer information field with filler bars");
    }
    Symbol symbol = postal_bars(encode(format.code == "45" ? BARCODE_AUSREPLY : BARCODE_AUSPOST, data),
                                australia_post_size);
    symbol.text =
        std::string(format.code) + " " + data.substr(0, 8) + (data.size() > 8 ? " " : "") + data.substr(8);
    symbol.default_side = Side::above;
    symbol.side_is_fixed = true;
    return symbol;
}

}  // namespace

Symbol postal_symbol(const Request& request) {
    const std::string data = linear_data(request);
    const bool is_first_form = request.descriptor.modifier == 0;
    switch (request.descriptor.type) {
        case Type::postnet: return postnet(request, data);
        case Type::intelligent_mail: return intelligent_mail(request, data);
        case Type::japan_postal: return japan_postal(request, data);
        case Type::australia_post: return australia_post(request, data);
        case Type::rm4scc:
            request.require_modifier(0, 1);
            return postal_bars(encode(is_first_form ? BARCODE_RM4SCC : BARCODE_KIX, data), royal_mail_size);
        case Type::mailmark:
            request.require_modifier(0, 1);
            require_length(data, is_first_form ? 22 : 26, is_first_form ? 22 : 26);
            return postal_bars(encode(BARCODE_MAILMARK, data), mailmark_size);
        default: request.refuse_modifier();
    }
}

}  // namespace platen::engine::bcoca
