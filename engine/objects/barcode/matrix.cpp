#include <fmt/format.h>
#include <zint.h>

#include <algorithm>
#include <array>

#include "engine/objects/barcode/data.hpp"
#include "engine/objects/barcode/functions.hpp"

namespace platen::engine::bcoca {
namespace {

Symbol square_modules(Modules modules, const Descriptor& descriptor, double default_module) {
    const double module = descriptor.module_for(modules.cells.width(), default_module);
    render::BarSymbol bars{.column_widths = std::vector(modules.cells.width(), module),
                           .row_heights = std::vector(modules.cells.height(), module),
                           .module = module,
                           .matrix = true};
    bars.cells = std::move(modules.cells);
    return symbol_of(std::move(bars));
}

/// In the version that `option_2` asks for, or else the smallest that holds the data.
Modules in_version(Encoding encoding, const ControlFlags& flags) {
    if (encoding.option_2 != 0) {
        if (std::optional<Modules> modules = encode_if_it_fits(encoding)) return std::move(*modules);
        flags.require_room_to_grow();
        encoding.option_2 = 0;
    }
    return encode(encoding);
}

struct MatrixSize {
    int rows = 0;
    int columns = 0;
};

/// Zint numbers them from 1 in this order, which is that of tables 24 and 25.
constexpr std::array<MatrixSize, 48> data_matrix_sizes{{
    {10, 10}, {12, 12}, {14, 14}, {16, 16}, {18, 18},   {20, 20},   {22, 22},   {24, 24},
    {26, 26}, {32, 32}, {36, 36}, {40, 40}, {44, 44},   {48, 48},   {52, 52},   {64, 64},
    {72, 72}, {80, 80}, {88, 88}, {96, 96}, {104, 104}, {120, 120}, {132, 132}, {144, 144},
    {8, 18},  {8, 32},  {12, 26}, {12, 36}, {16, 36},   {16, 48},   {8, 48},    {8, 64},
    {8, 80},  {8, 96},  {8, 120}, {8, 144}, {12, 64},   {12, 88},   {16, 64},   {20, 36},
    {20, 44}, {20, 64}, {22, 48}, {24, 48}, {24, 64},   {26, 40},   {26, 48},   {26, 64},
}};
constexpr int original_data_matrix_sizes = 30;

/// A side of 0 is free. A rectangle that is too small gives way to a larger one, and then to a square.
Modules in_data_matrix_size(Encoding encoding, MatrixSize wanted, int sizes, const ControlFlags& flags) {
    const auto first_that_fits = [&](const auto& suits) -> std::optional<Modules> {
        for (encoding.option_2 = 1; encoding.option_2 <= sizes; ++encoding.option_2) {
            if (!suits(data_matrix_sizes[encoding.option_2 - 1])) continue;
            if (auto modules = encode_if_it_fits(encoding)) return modules;
        }
        return std::nullopt;
    };
    const auto as_wanted = [&](MatrixSize size) {
        return (wanted.rows == 0 || size.rows == wanted.rows) &&
               (wanted.columns == 0 || size.columns == wanted.columns);
    };
    const auto larger_rectangle = [&](MatrixSize size) {
        return wanted.rows != 0 && wanted.rows < wanted.columns && size.rows != size.columns &&
               size.rows >= wanted.rows && size.columns >= wanted.columns;
    };
    if (wanted.rows != 0 || wanted.columns != 0) {
        if (std::none_of(data_matrix_sizes.begin(), data_matrix_sizes.begin() + sizes, as_wanted)) {
            throw Refusal(rules::bcoca_function,
                          fmt::format("Data Matrix has no size of {} rows and {} columns", wanted.rows,
                                      wanted.columns));
        }
        if (auto modules = first_that_fits(as_wanted)) return std::move(*modules);
        flags.require_room_to_grow();
        if (auto modules = first_that_fits(larger_rectangle)) return std::move(*modules);
    }
    encoding.option_2 = 0;
    encoding.option_3 = DM_SQUARE;
    return encode(encoding);
}

std::string qr_text(ByteView data, int conversion) {
    // The mixed code pages 930 and 939 have 290 and 1027 as their single bytes.
    constexpr std::array<std::uint16_t, 8> sources{930, 939, 1390, 1399, 1390, 1399, 1390, 1399};
    constexpr Ccsid shift_jis{943};
    if (parameter("the conversion", conversion, 0, 9) == 0) return std::string(codecs::as_text(data));
    if (conversion > 1) return recoded(data, Ccsid{sources[conversion - 2]}, shift_jis);
    // Code page 897 has the yen sign and the overline where ASCII has the backslash and the tilde.
    std::string text = from_ebcdic(data);
    std::replace(text.begin(), text.end(), '\xA5', '\\');
    std::replace(text.begin(), text.end(), '\xAF', '~');
    return text;
}

/// Zint's four levels of error correction are 10, 23, 36 and 50 per cent.
int aztec_level(int percent) {
    if (percent == 0xFF) return 2;
    parameter("the level of error correction", percent, 5, 95);
    return percent <= 10 ? 1 : percent <= 23 ? 2 : percent <= 36 ? 3 : 4;
}

/// Zint heeds the level only when it chooses the size, so its choice tells how small the symbol may be.
Modules in_aztec_layers(Encoding encoding, bool compact, int layers, const ControlFlags& flags) {
    constexpr int compact_sizes = 4;
    constexpr int most_layers = 32;
    const int least_width = encode(encoding).cells.width();
    const int most = compact ? compact_sizes : most_layers;
    const bool is_free = layers == 0xFF;
    encoding.option_1 = -1;
    for (layers = is_free ? 1 : parameter("the number of layers", layers, 1, most); layers <= most;
         ++layers) {
        encoding.option_2 = compact ? layers : compact_sizes + layers;
        std::optional<Modules> modules = encode_if_it_fits(encoding);
        if (modules && modules->cells.width() >= least_width) return std::move(*modules);
        if (!is_free) flags.require_room_to_grow();
    }
    throw Refusal(rules::bcoca_data, "the data does not fit an Aztec Code of this format");
}

}  // namespace

Symbol data_matrix_symbol(const Request& request) {
    request.require_modifier(0, 1);
    const ByteView functions = codecs::slice(request.content(), 0, 10);
    const ControlFlags flags(functions[0]);
    std::string text = flags.text_of(request.content().subspan(functions.size()));
    // Zint turns this header and trailer into the macro's one codeword.
    const int macro = functions[9] >> 3 & 3;
    if (macro == 1 || macro == 2)
        text = fmt::format(
            "[)>\x1E"
            "0{}\x1D{}\x1E\x04",
            4 + macro, text);

    Encoding encoding{.symbology = BARCODE_DATAMATRIX,
                      .message = flags.message_of(std::move(text)),
                      .reader_init = (functions[9] & 0x20) != 0};
    apply_fnc1_flags(functions[9], encoding);
    set_structured_append(functions[5], functions[6], 16, encoding);
    if (encoding.append_count != 0)
        encoding.append_id = fmt::format("{:03}{:03}", functions[7], functions[8]);
    const MatrixSize wanted{codecs::u16(functions, 3), codecs::u16(functions, 1)};
    const int sizes =
        request.descriptor.modifier == 0 ? original_data_matrix_sizes : int{data_matrix_sizes.size()};
    return square_modules(in_data_matrix_size(std::move(encoding), wanted, sizes, flags), request.descriptor,
                          21 * mil);
}

Symbol qr_symbol(const Request& request) {
    constexpr int plain = 0x02;
    constexpr int with_image = 0x12;
    if (request.descriptor.modifier != with_image) request.require_modifier(plain, plain);
    const ByteView functions = codecs::slice(request.content(), 0, 9);
    ByteView data = request.content().subspan(functions.size());
    if (request.descriptor.modifier == with_image) {
        const ByteView images = codecs::slice(data, 3, codecs::u16(data, 1));
        if ((data[0] & 0x40) != 0)
            throw Refusal(rules::bcoca_function, "Platen does not draw a QR Code's images");
        if (!images.empty()) {
            request.report(rules::bcoca_function, "Platen does not draw a QR Code's images",
                           "the symbol is drawn alone");
        }
        data = data.subspan(3 + images.size());
    }

    const ControlFlags flags(functions[0]);
    Encoding encoding{.symbology = BARCODE_QRCODE,
                      .message = flags.message_of(qr_text(data, flags.ebcdic ? functions[1] : 0)),
                      .option_1 = 1 + parameter("the level of error correction", functions[3], 0, 3),
                      .option_2 = parameter("the version", functions[2], 0, 40)};
    apply_fnc1_flags(functions[7], encoding);
    set_structured_append(functions[4], functions[5], 16, encoding);
    if (encoding.append_count != 0) encoding.append_id = std::to_string(functions[6]);
    return square_modules(in_version(std::move(encoding), flags), request.descriptor, 12 * mil);
}

Symbol aztec_symbol(const Request& request) {
    enum Format : std::uint8_t { full_range, compact, rune, smallest };
    constexpr double default_module = 14 * mil;
    request.require_modifier(full_range, smallest);
    const int format = request.descriptor.modifier;
    const ByteView content = request.content();
    const ByteView append_id = codecs::slice(content, 9, codecs::u8(content, 8));
    const std::size_t more_at = 9 + append_id.size();
    const ControlFlags flags(content[0]);
    std::string text = flags.text_of(codecs::tail(content, more_at + 1 + codecs::u8(content, more_at)));
    if (format == rune) {
        require_length(text, 1, 1);
        return square_modules(encode(BARCODE_AZRUNE, std::to_string(text[0] & 0xFF)), request.descriptor,
                              default_module);
    }

    Encoding encoding{.symbology = BARCODE_AZTEC,
                      .message = flags.message_of(std::move(text)),
                      .option_1 = aztec_level(content[3]),
                      .reader_init = (content[4] & 0x20) != 0,
                      .append_id = flags.text_of(append_id)};
    apply_fnc1_flags(content[4], encoding);
    set_structured_append(content[6], content[7], 26, encoding);
    return square_modules(format == smallest
                              ? encode(encoding)
                              : in_aztec_layers(encoding, format == compact, content[2], flags),
                          request.descriptor, default_module);
}

Symbol han_xin_symbol(const Request& request) {
    request.require_modifier(0, 0);
    const ByteView functions = codecs::slice(request.content(), 0, 7);
    const ControlFlags flags(functions[0]);
    Encoding encoding{
        .symbology = BARCODE_HANXIN,
        .message = flags.message_of(flags.text_of(codecs::tail(request.content(), 7 + functions[6]))),
        .option_1 = parameter("the level of error correction", functions[3], 1, 4),
        .option_2 = parameter("the version", functions[2], 0, 84)};
    apply_fnc1_flags(functions[4], encoding);
    return square_modules(in_version(std::move(encoding), flags), request.descriptor, 12 * mil);
}

}  // namespace platen::engine::bcoca
