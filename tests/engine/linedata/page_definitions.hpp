// Page definitions and line data, laid out byte by byte from the Line Data Reference, without the code under
// test. Lengths are in 240ths of an inch, and descriptors are numbered from 1, as in the reference.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test::pagedef {

using afp::number;
using codecs::Bytes;

inline Bytes ascii(std::string_view text) {
    return {text.begin(), text.end()};
}

inline Bytes orientation(int degrees) {
    return join({number(degrees << 7, 2), number((degrees + 90) % 360 << 7, 2)});
}

/// Bits 0 to 15 of the flags of an LND or RCD.
namespace flag {
inline constexpr int end_page_if_skipping = 0x8000;
inline constexpr int end_page_if_spacing = 0x4000;
inline constexpr int inline_position = 0x2000;
inline constexpr int baseline_position = 0x1000;
inline constexpr int position = inline_position | baseline_position;
inline constexpr int font = 0x0800;
inline constexpr int suppression = 0x0400;
inline constexpr int reuse = 0x0200;  ///< in an LND
inline constexpr int field = 0x0200;  ///< in an RCD
inline constexpr int fixed_text = 0x0100;
inline constexpr int compatibility_trc = 0x0040;
inline constexpr int color = 0x0020;
inline constexpr int conditional = 0x0010;
inline constexpr int include = 0x0008;
inline constexpr int relative = 0x0004;
}  // namespace flag

/// Bits 16 to 23 of the flags of an RCD.
namespace record_flag {
inline constexpr int new_page = 0x80;
inline constexpr int print_page_number = 0x40;
inline constexpr int reset_page_number = 0x20;
inline constexpr int group = 0x10;
inline constexpr int wide_delimiter = 0x08;
inline constexpr int use_record_id = 0x04;
}  // namespace record_flag

/// No flag is implied: a `font` needs flag::font.
struct Lnd {
    int flags = flag::position;
    int i = 0;
    int b = 0;
    int degrees = 0;
    int font = 0xFF;
    int channel = 0;
    int next_skip = 1;
    int next_space = 1;
    int next_reuse = 0;
    std::string suppression{};
    int shift_out_font = 0;
    int start = 0;
    int length = 0xFFFF;
    int color = 0;
    int next_test = 0;
    int subpage = 0;
    int ccp = 0;
    Bytes triplets{};
    std::size_t size = 0;  ///< to cut it to 33 or 35 bytes; 0 for all

    [[nodiscard]] Bytes bytes() const {
        Bytes data = join({number(flags, 2), number(i, 2), number(b, 2), orientation(degrees),
                           number(font, 1), number(channel, 1), number(next_skip, 2), number(next_space, 2),
                           number(next_reuse, 2), suppression.empty() ? Bytes(8) : afp::name(suppression),
                           number(shift_out_font, 1), number(start, 4), number(length, 2), number(color, 2),
                           number(next_test, 2), number(subpage, 1), number(ccp, 2), triplets});
        if (size != 0) data.resize(size);
        return afp::field(0xD3A6E7, data);
    }
};

struct Rcd {
    Bytes id{};    ///< padded with zeros to ten bytes, so give all ten of a real one
    int type = 0;  ///< 0 body, 1 page header, 2 page trailer, 3 group header
    int flags = flag::position;
    int record_flags = 0;
    int i = 0;
    int b = 0;
    int degrees = 0;
    int font = 0xFF;
    int next_field = 0;
    std::string suppression{};
    int shift_out_font = 0;
    int start = 0;
    int length = 0xFFFF;
    int next_test = 0;
    int ccp = 0;
    int page_number = 0;
    int end_space = 0;
    int align = 0;
    int delimiter = 0;
    int field_number = 0;
    int increment = 0;
    Bytes triplets{};

    [[nodiscard]] Bytes bytes() const {
        Bytes padded = id;
        padded.resize(10);
        const Bytes head = join({padded, number(type, 1), number(flags, 2), number(record_flags, 1), Bytes(1),
                                 number(i, 2), number(b, 2), orientation(degrees), number(font, 1)});
        const Bytes data =
            join({number(next_field, 2), suppression.empty() ? Bytes(8) : afp::name(suppression),
                  number(shift_out_font, 1), number(start, 4), number(length, 2)});
        const Bytes rest = join({number(next_test, 2), Bytes(1), number(ccp, 2), number(page_number, 2),
                                 number(end_space, 2), number(align, 1), number(delimiter, 2),
                                 number(field_number, 2), number(increment, 2), Bytes(13)});
        return afp::field(0xD3A68D, join({head, data, rest, triplets}));
    }
};

/// Lines as PPFA makes them for PRINTLINE CHANNEL 1 REPEAT `count`: `like`, and then each `step` further
/// down.
inline std::vector<Lnd> print_lines(int count, const Lnd& like = {.b = 30}, int step = 40) {
    std::vector<Lnd> lines(count, like);
    for (int index = 0; index < count; ++index) {
        lines[index].flags |=
            flag::end_page_if_skipping | (index + 1 == count ? flag::end_page_if_spacing : 0);
        lines[index].b += index * step;
        lines[index].channel = index == 0 ? 1 : 0;
        lines[index].next_space = (index + 1) % count + 1;
    }
    return lines;
}

/// An MCF for coded fonts such as "X0GT10", with local ids from 1.
inline Bytes map_fonts(const std::vector<std::string>& coded_fonts) {
    Bytes groups;
    std::uint8_t id = 0;
    for (const std::string& font : coded_fonts)
        codecs::append(groups, join({hex("0012 0C028E00"), afp::name(font), {4, 0x24, 5, ++id}}));
    return afp::field(0xD3AB8A, groups);
}

inline Bytes map_overlays(const std::vector<std::string>& overlays) {
    Bytes groups;
    std::uint8_t id = 0;
    for (const std::string& overlay : overlays)
        codecs::append(groups, join({hex("0012 0C028400"), afp::name(overlay), {4, 0x24, 2, ++id}}));
    return afp::field(0xD3ABD8, groups);
}

/// A data map, with either `lines` or `records`.
struct Map {
    std::string name = "MAP1";
    std::vector<Lnd> lines{};
    std::vector<Rcd> records{};
    int width = 2040;
    int height = 2640;
    Bytes environment{};  ///< before the PGD
    Bytes fixed_text{};
    Bytes triplets{};  ///< of the BDM

    [[nodiscard]] Bytes bytes() const {
        const Bytes measures = join({hex("0000 0960 0960"), number(width, 3), number(height, 3)});
        Bytes subcase = join({afp::field(0xD3A6E3, hex("000100FF")),
                              afp::field(0xD3AAE7, number(std::ssize(lines) + std::ssize(records), 2))});
        for (const Lnd& line : lines) codecs::append(subcase, line.bytes());
        for (const Rcd& record : records) codecs::append(subcase, record.bytes());
        if (!fixed_text.empty()) {
            subcase = join({subcase, afp::field(0xD3AAEC, number(std::ssize(fixed_text), 2)),
                            afp::field(0xD3EEEC, fixed_text)});
        }
        return join(
            {afp::field(0xD3A8CA, join({afp::name(name), number(records.empty() ? 0 : 1, 1), triplets})),
             afp::object(0xC9, "",
                         {environment, afp::field(0xD3A6AF, join({measures, Bytes(3)})),
                          afp::field(0xD3B19B, join({measures, Bytes(2)}))}),
             afp::object(0xE3, "", {subcase}), afp::field(0xD3A9CA, afp::name(name))});
    }
};

/// `before` holds a resource environment group, CCPs and IOBs. afp::resources() makes it inline.
inline Bytes definition(const std::vector<Map>& maps, const Bytes& before = {},
                        std::string_view name = "P1TEST") {
    std::vector<Bytes> content{before};
    for (const Map& map : maps) content.push_back(map.bytes());
    return afp::object(0xCB, name, content);
}

/// A repeating group of a CCP. Actions: 0 none, 1 the current map, 2 the named, 3 the first, 4 the next.
struct When {
    int comparison = 1;  ///< 0 change, 1 =, 2 <, 3 <=, 4 >, 5 >=, 6 !=, 7 always
    Bytes text{};        ///< of one length throughout a CCP
    int timing = 1;      ///< 1 before the line, 2 before the subpage, 129 and 130 after them
    int medium_action = 0;
    std::string medium_map{};
    int data_action = 0;
    std::string data_map{};
};

inline Bytes ccp(int id, const std::vector<When>& groups, int next = 0, bool suppresses_spacing = false) {
    const auto length = std::max<std::ptrdiff_t>(std::ssize(groups.at(0).text), 1);
    int flags = suppresses_spacing ? 0x20 : 0;
    Bytes data;
    for (When group : groups) {
        flags |= group.timing == 2 ? 0x80 : group.timing == 130 ? 0x40 : 0;
        group.text.resize(length);
        data = join({data, number(group.timing, 1), number(group.medium_action, 1),
                     afp::name(group.medium_map), number(group.data_action, 1), afp::name(group.data_map),
                     number(group.comparison, 1), group.text});
    }
    return afp::field(0xD3A7CA,
                      join({number(id, 2), number(next, 2), number(flags, 1), Bytes(1),
                            number(std::ssize(groups), 2), number(20 + length, 2), number(length, 2), data}));
}

/// Triplet X'22', on a descriptor or an IOB.
inline Bytes object_reference(int id) {
    return afp::triplet(0x22, join({{0x30}, number(id, 4)}));
}

/// An IOB for a page definition. Its offsets are from the descriptor's position, or else from the page's
/// origin.
inline Bytes iob(int id, std::string_view name, std::uint8_t type, int i, int b, int degrees = 0,
                 bool is_relative = true, const Bytes& triplets = {}) {
    return afp::field(0xD3AFC3, join({afp::name(name),
                                      {0, type},
                                      number(i, 3),
                                      number(b, 3),
                                      orientation(degrees),
                                      hex("FFFFFF FFFFFF"),
                                      number(is_relative ? 0 : 1, 1),
                                      object_reference(id),
                                      triplets}));
}

/// These two triplets need flag::include on an LND.
inline Bytes overlay_at(std::string_view name, int i, int b, int degrees = 0) {
    return afp::triplet(0x6C,
                        join({{0xDF}, afp::name(name), number(i, 3), number(b, 3), number(degrees << 7, 2)}));
}
inline Bytes segment_at(std::string_view name, int i, int b) {
    return afp::triplet(0x6C, join({{0x5F}, afp::name(name), number(i, 3), number(b, 3)}));
}

/// Triplet X'89': the descriptor's data names the include that follows.
inline Bytes named_by_data() {
    return afp::triplet(0x89, {0, 0x80});
}

inline Bytes rgb(std::uint8_t red, std::uint8_t green, std::uint8_t blue) {
    return afp::triplet(0x4E, join({hex("00 01 00000000 08080800"), {red, green, blue}}));
}

/// Triplet X'69'.
struct Symbol {
    int id = 1;
    int flags = 0x80;  ///< no text
    int type = 0x01;   ///< Code 39
    int modifier = 0x01;
    int font = 0xFF;
    int color = 0xFFFF;
    int module_mils = 0xFF;
    int height = 120;
    int ratio = 0xFFFF;
    int width = 0;

    [[nodiscard]] Bytes bytes() const {
        return afp::triplet(0x69, join({number(id, 2),
                                        number(flags, 1),
                                        number(width, 2),
                                        number(type, 1),
                                        number(modifier, 1),
                                        number(font, 1),
                                        number(color, 2),
                                        number(module_mils, 1),
                                        number(height, 2),
                                        {1},
                                        number(ratio, 2)}));
    }
};

/// Triplet X'93'.
inline Bytes concatenate(int symbol_id, int order = 0, bool starts_symbol = false) {
    return afp::triplet(0x93,
                        join({number(starts_symbol ? 0x80 : 0, 1), number(symbol_id, 2), number(order, 2)}));
}

/// Triplet X'7E'.
struct Drawing {
    int part = 1;  ///< 1 whole, 2 start, 3 end
    int id = 0;
    int shape = 1;     ///< lines: 1 horizontal, 2 vertical, 3 diagonal; 4 arc; 5 box
    int flags = 0x20;  ///< X'40' fill, X'20' boundary
    int i_end = 0;
    int b_end = 0;
    int corner_width = 0;
    int corner_height = 0;
    int scale = 0x100;
    int style_id = 1;
    int line_type = 7;
    int line_width = 0x100;
    int pattern = 0x10;
    int x_major = 0;
    int y_minor = 0;
    bool has_style = true;

    [[nodiscard]] Bytes bytes() const {
        const Bytes style = join({hex("02 00"), number(line_type, 1), number(line_width, 2), Bytes(1),
                                  number(pattern, 1), number(x_major, 2), number(y_minor, 2), Bytes(4)});
        return afp::triplet(
            0x7E, join({number(part, 1), number(id, 2), number(shape, 1), Bytes(1), number(flags, 1),
                        number(i_end, 2), number(b_end, 2), number(corner_width, 2), number(corner_height, 2),
                        number(scale, 2), number(style_id, 2), has_style ? style : Bytes()}));
    }
};

/// These three triplets are for a BDM.
inline Bytes margins(int left, int top, int right, int bottom, int degrees = 0) {
    return afp::triplet(0x7F, join({orientation(degrees), number(left, 2), number(top, 2), number(right, 2),
                                    number(bottom, 2)}));
}
/// `mode`: 0 stop, 1 resume, 2 continue, 3 reset.
inline Bytes page_count(int first, int mode, int flags = 0) {
    return afp::triplet(0x7C, join({number(first, 2), Bytes(1), number(mode, 1), number(flags, 1)}));
}
/// `scheme`: X'6100' EBCDIC, X'2100' ASCII, X'7807' UTF-8, X'7200' UTF-16.
inline Bytes data_encoding(int scheme) {
    return afp::triplet(0x50, join({Bytes(2), number(scheme, 2)}));
}

inline Bytes invoke_data_map(std::string_view name) {
    return afp::field(0xD3ABCA, afp::name(name));
}
inline Bytes invoke_medium_map(std::string_view name) {
    return afp::field(0xD3ABCC, afp::name(name));
}

/// Records as ASCII lines.
inline Bytes text_lines(const std::vector<std::string>& records) {
    Bytes file;
    for (const std::string& record : records) codecs::append(file, ascii(record + "\n"));
    return file;
}

/// Records, each behind a length that excludes itself. afp::split() makes records of fields.
inline Bytes prefixed(const std::vector<Bytes>& records) {
    Bytes file;
    for (const Bytes& record : records) codecs::append(file, join({number(std::ssize(record), 2), record}));
    return file;
}

/// Records, each behind a record descriptor word.
inline Bytes with_rdws(const std::vector<Bytes>& records) {
    Bytes file;
    for (const Bytes& record : records)
        codecs::append(file, join({number(std::ssize(record) + 4, 2), Bytes(2), record}));
    return file;
}

}  // namespace platen::test::pagedef
