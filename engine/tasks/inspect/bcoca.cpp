// Bar codes: the symbol descriptor, and each symbol's data and special functions (BCOCA, chapter 4).
#include <fmt/format.h>

#include "engine/objects/barcode/data.hpp"
#include "engine/objects/barcode/functions.hpp"
#include "engine/tasks/inspect/architectures.hpp"

namespace platen::engine::listing::bar_codes {
namespace {

using enum Kind;
using bcoca::Type;

constexpr auto check_digit = std::to_array<Meaning>({{1, "no check digit"}, {2, "with check digit"}});
constexpr auto msi_modifiers = std::to_array<Meaning>({{1, "no check digit"},
                                                       {2, "IBM modulo 10"},
                                                       {3, "IBM modulo 10, twice"},
                                                       {4, "NCR modulo 11, then IBM modulo 10"},
                                                       {5, "IBM modulo 11, then IBM modulo 10"},
                                                       {6, "11 less NCR modulo 11, then IBM modulo 10"},
                                                       {7, "11 less IBM modulo 11, then IBM modulo 10"},
                                                       {8, "11 less NCR modulo 11, then IBM modulo 10"},
                                                       {9, "11 less IBM modulo 11, then IBM modulo 10"}});
constexpr auto standard = std::to_array<Meaning>({{0, "standard"}});
constexpr auto upc_supplements =
    std::to_array<Meaning>({{0, "alone"}, {1, "after UPC-A"}, {2, "after UPC-E"}});
constexpr auto ean_supplements = std::to_array<Meaning>({{0, "alone"}, {1, "after EAN-13"}});
constexpr auto interleaved_modifiers =
    std::to_array<Meaning>({{1, "no check digit"},
                            {2, "with check digit"},
                            {3, "with check digit, bearer bars all round"},
                            {4, "with check digit, bearer bars above and below"}});
constexpr std::uint8_t package_barcode = 6;
constexpr auto code_128_modifiers =
    std::to_array<Meaning>({{2, "AIM USS-128"},
                            {3, "UCC/EAN 128"},
                            {4, "GS1-128"},
                            {5, "Intelligent Mail Container Barcode"},
                            {package_barcode, "Intelligent Mail Package Barcode"}});
constexpr auto postnet_modifiers = std::to_array<Meaning>(
    {{0, "ZIP Code"}, {1, "ZIP+4"}, {2, "Advanced Bar Code"}, {3, "of any length"}, {4, "PLANET"}});
constexpr auto rm4scc_modifiers = std::to_array<Meaning>({{0, "RM4SCC"}, {1, "Dutch KIX"}});
constexpr auto japan_modifiers =
    std::to_array<Meaning>({{0, "with start, check and stop"}, {1, "as the data gives it"}});
constexpr auto matrix_modifiers =
    std::to_array<Meaning>({{0, "ECC 200"}, {1, "ECC 200 with further rectangles"}});
constexpr auto pdf417_modifiers = std::to_array<Meaning>({{0, "full"}, {1, "truncated"}});
constexpr auto australia_modifiers = std::to_array<Meaning>({{1, "standard customer"},
                                                             {2, "customer 2, table N"},
                                                             {3, "customer 2, table C"},
                                                             {4, "customer 2, own encoding"},
                                                             {5, "customer 3, table N"},
                                                             {6, "customer 3, table C"},
                                                             {7, "customer 3, own encoding"},
                                                             {8, "reply paid"}});
constexpr std::uint8_t with_image = 0x12;
constexpr auto qr_modifiers = std::to_array<Meaning>({{2, "model 2"}, {with_image, "model 2 with image"}});
constexpr auto mail_modifiers = std::to_array<Meaning>({{0, "no routing code"},
                                                        {1, "5-digit routing code"},
                                                        {2, "9-digit routing code"},
                                                        {3, "11-digit routing code"}});
constexpr auto databar_modifiers = std::to_array<Meaning>({{0, "omnidirectional"},
                                                           {1, "truncated"},
                                                           {2, "stacked"},
                                                           {3, "stacked omnidirectional"},
                                                           {4, "limited"},
                                                           {0x11, "expanded"},
                                                           {0x12, "expanded, 2 a row"},
                                                           {0x13, "expanded, 4 a row"},
                                                           {0x14, "expanded, 6 a row"},
                                                           {0x15, "expanded, 8 a row"},
                                                           {0x16, "expanded, 10 a row"},
                                                           {0x17, "expanded, 12 a row"},
                                                           {0x18, "expanded, 14 a row"},
                                                           {0x19, "expanded, 16 a row"},
                                                           {0x1A, "expanded, 18 a row"},
                                                           {0x1B, "expanded, 20 a row"}});
constexpr auto mailmark_modifiers = std::to_array<Meaning>({{0, "barcode C"}, {1, "barcode L"}});
constexpr auto aztec_modifiers = std::to_array<Meaning>(
    {{0, "full-range"}, {1, "compact"}, {2, "rune"}, {3, "the smaller of compact and full-range"}});

constexpr auto control_flags =
    std::to_array<Meaning>({{0x80, "EBCDIC"}, {0x40, "escapes ignored"}, {0x20, "may not grow"}});
constexpr Meaning gs1{0x80, "GS1 FNC1"}, industry{0x40, "industry FNC1"};
constexpr auto fnc1_flags = std::to_array<Meaning>({gs1, industry});
constexpr auto aztec_flags = std::to_array<Meaning>({gs1, industry, {0x20, "initializes the reader"}});
constexpr auto matrix_flags = std::to_array<Meaning>({gs1,
                                                      industry,
                                                      {0x20, "programs the reader"},
                                                      {0x08, "05 macro", 0x18},
                                                      {0x10, "06 macro", 0x18},
                                                      {1, "ASCII", 7},
                                                      {2, "C40", 7},
                                                      {3, "Text", 7},
                                                      {4, "X12", 7},
                                                      {5, "EDIFACT", 7},
                                                      {6, "Base 256", 7},
                                                      {7, "automatic encodation", 7}});
constexpr auto zipper_flags = std::to_array<Meaning>({{0x80, "zipper"}});
constexpr auto package_flags =
    std::to_array<Meaning>({{0x80, "no banner"}, {0x40, "no identification bars"}});
constexpr auto image_flags = std::to_array<Meaning>({{0x80, "images first"}, {0x40, "images only"}});
constexpr auto smallest = std::to_array<Meaning>({{0, "as small as can be"}});
constexpr auto fewest = std::to_array<Meaning>({{0xFF, "as few as can be"}});
constexpr auto qr_levels = std::to_array<Meaning>({{0, "L"}, {1, "M"}, {2, "Q"}, {3, "H"}});
constexpr auto conversions = std::to_array<Meaning>({{0, "none"},
                                                     {1, "from code page 500"},
                                                     {2, "from code page 290"},
                                                     {3, "from code page 1027"},
                                                     {4, "CCSID 1390 to 943"},
                                                     {5, "CCSID 1399 to 943"},
                                                     {6, "CCSID 1390 to 932"},
                                                     {7, "CCSID 1399 to 932"},
                                                     {8, "CCSID 1390 to 942"},
                                                     {9, "CCSID 1399 to 942"}});

// The offsets of special functions are those within the BDA.
constexpr Operand controls{"control_flags", 5, 1, flags, control_flags};
constexpr Operand qr_conversion{"conversion", 6, 1, code, conversions};
constexpr OperandRow aztec_functions{controls,
                                     {"layers", 7, 1, number, fewest},
                                     {"error_correction", 8, 1, number, default_byte},
                                     {"function_flags", 9, 1, flags, aztec_flags},
                                     {"application", 10, 1},
                                     {"sequence", 11, 1},
                                     {"symbols", 12, 1}};
constexpr OperandRow matrix_functions{controls,
                                      {"row_size", 6, 2, number, smallest},
                                      {"rows", 8, 2, number, smallest},
                                      {"sequence", 10, 1},
                                      {"symbols", 11, 1},
                                      {"file_id", 12, 2, code},
                                      {"function_flags", 14, 1, flags, matrix_flags}};
constexpr OperandRow han_xin_functions{controls,
                                       {"version", 7, 1, number, smallest},
                                       {"error_correction", 8, 1},
                                       {"function_flags", 9, 1, flags, fnc1_flags},
                                       {"application", 10, 1}};
constexpr OperandRow maxicode_functions{controls,
                                        {"mode", 6, 1},
                                        {"sequence", 7, 1},
                                        {"symbols", 8, 1},
                                        {"function_flags", 9, 1, flags, zipper_flags}};
constexpr OperandRow pdf417_functions{
    controls, {"columns", 6, 1}, {"rows", 7, 1, number, fewest}, {"security_level", 8, 1}};
constexpr OperandRow qr_functions{controls,
                                  qr_conversion,
                                  {"version", 7, 1, number, smallest},
                                  {"error_correction", 8, 1, code, qr_levels},
                                  {"sequence", 9, 1},
                                  {"symbols", 10, 1},
                                  {"parity", 11, 1, code},
                                  {"function_flags", 12, 1, flags, fnc1_flags},
                                  {"application", 13, 1}};
constexpr OperandRow package_functions{{"function_flags", 6, 1, flags, package_flags}, {"", 7, 1, hidden}};

constexpr auto image_bases = std::to_array<Meaning>({unit_bases[0], unit_bases[1], {0x64, "percent"}});
constexpr auto image_mappings = std::to_array<Meaning>({{0x10, "scale to fit"},
                                                        {0x20, "centre and trim"},
                                                        {0x30, "position and trim"},
                                                        {0x60, "scale to fill"}});
constexpr auto image_block = std::to_array<Operand>({{"local_id", 3, 2},
                                                     {"offset_base", 5, 1, code, image_bases},
                                                     {"offset_units", 6, 2},
                                                     {"x", 8, 2, signed_number},
                                                     {"y", 10, 2, signed_number},
                                                     {"rotation", 12, 2, degrees},
                                                     {"size_base", 15, 1, code, image_bases},
                                                     {"size_units", 16, 2},
                                                     {"x_size", 18, 2},
                                                     {"y_size", 20, 2},
                                                     {"mapping", 22, 1, code, image_mappings}});

struct Symbology {
    Type code{};
    std::string_view name;
    Meanings modifiers;
    Operands functions;  ///< those at fixed offsets
};

constexpr auto symbologies = std::to_array<Symbology>({
    {Type::code_39, "Code 39", check_digit},
    {Type::msi, "MSI", msi_modifiers},
    {Type::upc_a, "UPC-A", standard},
    {Type::upc_e, "UPC-E", standard},
    {Type::upc_two_digit, "UPC two-digit supplement", upc_supplements},
    {Type::upc_five_digit, "UPC five-digit supplement", upc_supplements},
    {Type::ean_8, "EAN-8", standard},
    {Type::ean_13, "EAN-13", standard},
    {Type::industrial_2_of_5, "Industrial 2-of-5", check_digit},
    {Type::matrix_2_of_5, "Matrix 2-of-5", check_digit},
    {Type::interleaved_2_of_5, "Interleaved 2-of-5", interleaved_modifiers},
    {Type::codabar, "Codabar", check_digit},
    {Type::code_128, "Code 128", code_128_modifiers},
    {Type::ean_two_digit, "EAN two-digit supplement", ean_supplements},
    {Type::ean_five_digit, "EAN five-digit supplement", ean_supplements},
    {Type::postnet, "POSTNET", postnet_modifiers},
    {Type::rm4scc, "RM4SCC", rm4scc_modifiers},
    {Type::japan_postal, "Japan Postal", japan_modifiers},
    {Type::data_matrix, "Data Matrix", matrix_modifiers, matrix_functions},
    {Type::maxicode, "MaxiCode", standard, maxicode_functions},
    {Type::pdf417, "PDF417", pdf417_modifiers, pdf417_functions},
    {Type::australia_post, "Australia Post", australia_modifiers},
    {Type::qr_code, "QR Code", qr_modifiers, qr_functions},
    {Type::code_93, "Code 93", standard},
    {Type::intelligent_mail, "Intelligent Mail Barcode", mail_modifiers},
    {Type{0x23}, "Royal Mail RED TAG", standard},
    {Type::databar, "GS1 DataBar", databar_modifiers},
    {Type::mailmark, "Royal Mail Mailmark", mailmark_modifiers},
    {Type::aztec, "Aztec Code", aztec_modifiers, aztec_functions},
    {Type::han_xin, "Han Xin Code", standard, han_xin_functions},
    {Type{0x04}, "UPC-D, retired"},
    {Type::jan_short, "JAN short, retired"},
    {Type::jan_standard, "JAN standard, retired"},
    {Type::code_39_subset, "subset of Code 39, retired"},
    {Type::plain_code_93, "Code 93 without ASCII, retired"},
    {Type::code_11, "Code 11, retired"},
    {Type::ascii_code_93, "Code 93 with ASCII, retired"},
    {Type{0x15}, "Plessey, retired"},
    {Type::facing_identification_mark, "Facing Identification Mark, retired"},
});

constexpr auto by_module = std::to_array<Meaning>({{0, "by the module width"}});
constexpr auto ratios = std::to_array<Meaning>({{0, "none"}, default_word[0]});
constexpr Operand type{"type", 12, 1, code}, modifier{"modifier", 13, 1, code};
constexpr std::size_t descriptor_bytes = 23;
constexpr auto descriptor_operands = std::to_array<Operand>({type,
                                                             modifier,
                                                             {"unit_base", 0, 1, code, unit_bases},
                                                             {"x_units", 2, 2},
                                                             {"y_units", 4, 2},
                                                             {"x_size", 6, 2, number, default_word},
                                                             {"y_size", 8, 2, number, default_word},
                                                             {"symbol_width", 10, 2, number, by_module},
                                                             {"font", 14, 1, number, default_byte},
                                                             {"color", 15, 2, named_color},
                                                             {"module_width", 17, 1, number, default_byte},
                                                             {"element_height", 18, 2, number, default_word},
                                                             {"height_multiplier", 20, 1},
                                                             {"wide_to_narrow", 21, 2, number, ratios}});

constexpr auto symbol_flags = std::to_array<Meaning>({{0x80, "no HRI"},
                                                      {0, "with HRI", 0xE0},
                                                      {0x20, "HRI below", 0xE0},
                                                      {0x40, "HRI above", 0xE0},
                                                      {0x10, "asterisks shown"},
                                                      {0x08, "ASCII"},
                                                      {0x04, "symbol suppressed"},
                                                      {0x02, "trailing blanks suppressed"}});
constexpr std::size_t symbol_head_bytes = 5;
constexpr OperandRow symbol_operands{{"flags", 0, 1, flags, symbol_flags}, {"x", 1, 2}, {"y", 3, 2}};

/// Takes bytes, and the length of `size` bytes that comes before them. Throws Error (damaged).
ByteView take_counted(ByteView& rest, std::size_t size) {
    const ByteView bytes = codecs::slice(rest, size, codecs::unsigned_at(rest, 0, size));
    rest = rest.subspan(size + bytes.size());
    return bytes;
}

std::string matrix_text(ByteView bytes, const Field& bda, Type symbology) {
    // The mixed code pages 930 and 939 have 290 and 1027 as their single bytes.
    constexpr std::array<std::uint16_t, 10> qr_sources{0, 500, 930, 939, 1390, 1399, 1390, 1399, 1390, 1399};
    constexpr Ccsid latin_1{819};
    const std::size_t source = symbology == Type::qr_code ? bda.data[qr_conversion.offset] : 1;
    if (bcoca::ControlFlags(bda.data[controls.offset]).ebcdic && source != 0 && source < qr_sources.size())
        return decode_string(bytes, Ccsid{qr_sources[source]}).value_or("");
    const auto text = decode_string(bytes, Ccsid::utf8);
    return text && text->find("\uFFFD") == std::string::npos ? *text
                                                             : decode_string(bytes, latin_1).value_or("");
}

std::string linear_text(ByteView bytes, const Field& bda, const bcoca::Descriptor& descriptor) {
    Findings for_validate;
    std::string text;
    try {
        for (const char each : bcoca::linear_data({descriptor, bda, for_validate}, bytes)) {
            const bool is_function = each >= bcoca::fnc1 && each <= bcoca::fnc4;
            text += is_function ? fmt::format("<FNC{}>", each - bcoca::fnc1 + 1) : std::string(1, each);
        }
    } catch (const bcoca::Refusal&) {
        return decode_string(bytes, Ccsid::international).value_or("");
    }
    return text;
}

void add_images(const Field& bda, ByteView& rest, Nodes& nodes) {
    nodes.front().values.push_back(value_of({"image_flags", 0, 1, flags, image_flags}, rest));
    rest = rest.subspan(1);
    for (ByteView blocks = take_counted(rest, 2); !blocks.empty();) {
        const ByteView block = codecs::slice(blocks, 0, 1U + blocks[0]);
        blocks = blocks.subspan(block.size());
        Node node = part_of(bda, block, nodes.front().depth + 1, "image");
        if (!add_operands(node, image_block, block)) add_data(node, block);
        nodes.push_back(std::move(node));
    }
}

/// Gives the data that follows them. Throws Error (damaged).
ByteView add_functions(const Field& bda, const bcoca::Descriptor& descriptor, Operands fixed, Nodes& nodes) {
    const ByteView head = codecs::slice(bda.data, 0, fixed.back().offset + fixed.back().size);
    add_operands(nodes.front(), fixed, head);
    ByteView rest = bda.data.subspan(head.size());
    const auto add_text = [&](std::string_view label, std::size_t length_bytes) {
        const ByteView bytes = take_counted(rest, length_bytes);
        if (!bytes.empty())
            nodes.front().values.push_back(text_value(label, matrix_text(bytes, bda, descriptor.type)));
    };
    const Type symbology = descriptor.type;
    if (symbology == Type::aztec) add_text("append_id", 1);
    if (symbology == Type::aztec || symbology == Type::han_xin)
        add_operands(nodes.front(), OperandRow{{"further_parameters", 0, 0, code}}, take_counted(rest, 1));
    if (symbology == Type::pdf417) add_text("macro", 2);
    if (symbology == Type::code_128)
        add_operands(nodes.front(), OperandRow{{"banner", 0, 0, wide_name}}, take_counted(rest, 1));
    if (symbology == Type::qr_code && descriptor.modifier == with_image) add_images(bda, rest, nodes);
    return rest;
}

}  // namespace

void explain_type(Node& node, std::uint8_t type_code, std::uint8_t modifier_code) {
    const Symbology* symbology = row_of(symbologies, Type{type_code});
    if (symbology == nullptr) return;
    find_value(node, type.label)->meaning = symbology->name;
    find_value(node, modifier.label)->meaning = meaning_of(symbology->modifiers, modifier_code);
}

std::optional<bcoca::Descriptor> describe_descriptor(const Field& bdd, Nodes& nodes) {
    if (bdd.data.empty()) return std::nullopt;
    Node& node = nodes.front();
    add_operands(node, descriptor_operands, bdd.data);
    add_data(node, bdd.data, bdd.data.size() >= descriptor_bytes);
    if (!modifier.lies_in(bdd.data)) return std::nullopt;
    const bcoca::Descriptor descriptor{.type = Type{bdd.data[type.offset]},
                                       .modifier = bdd.data[modifier.offset]};
    explain_type(node, bdd.data[type.offset], descriptor.modifier);
    modca::add_triplets(bdd, codecs::tail(bdd.data, descriptor_bytes), node.depth + 1, nodes);
    return descriptor;
}

void describe_symbol(const Field& bda, const std::optional<bcoca::Descriptor>& descriptor, Nodes& nodes) {
    if (bda.data.empty()) return;
    add_operands(nodes.front(), symbol_operands, bda.data);
    const Symbology* symbology = descriptor ? row_of(symbologies, descriptor->type) : nullptr;
    const bool is_decoded = descriptor && symbology != nullptr && bda.data.size() >= symbol_head_bytes;
    add_data(nodes.front(), bda.data, is_decoded);
    if (!is_decoded) return;
    const bool is_package = descriptor->type == Type::code_128 && descriptor->modifier == package_barcode;
    const Operands functions = is_package ? Operands(package_functions) : symbology->functions;
    const ByteView data = functions.empty() ? bda.data.subspan(symbol_head_bytes)
                                            : add_functions(bda, *descriptor, functions, nodes);
    nodes.front().values.push_back(text_value("text", symbology->functions.empty()
                                                          ? linear_text(data, bda, *descriptor)
                                                          : matrix_text(data, bda, descriptor->type)));
}

}  // namespace platen::engine::listing::bar_codes
