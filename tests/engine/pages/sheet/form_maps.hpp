// Form definitions laid out byte by byte from the MO:DCA reference, in 240ths of an inch.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "tests/engine/datastream/job/printing.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::test::forms {

using namespace afp;

/// One group of a PGP. `more` is its flags and PMC id, in hexadecimal.
inline Bytes place(std::uint8_t side, int x = 0, int y = 0, int degrees = 0, std::string_view more = "") {
    return join({number(10 + std::ssize(hex(more)), 1),
                 number(x, 3),
                 number(y, 3),
                 number(degrees << 7, 2),
                 {side},
                 hex(more)});
}
inline Bytes pgp(const std::vector<Bytes>& places) {
    return field(0xD3B1AF, join({{1}, join(places)}));
}
inline Bytes mdd(int width = 0, int height = 0, std::uint8_t orientation = 0) {
    return field(0xD3A688, join({hex("0000 0960 0960"),
                                 number(width, 3),
                                 number(height, 3),
                                 {0x80},
                                 triplet(0x68, {orientation})}));
}
/// Overlay 1 is A and 2 is B.
inline Bytes mmo() {
    return field(0xD3B1DF, join({hex("0C000000 01000000"), name("A"), hex("02000000"), name("B")}));
}
/// An MCC with `count` copies for each string of keywords, and their MMCs.
inline Bytes subgroups(const std::vector<std::string>& keywords, int count = 1) {
    Bytes groups;
    Bytes controls;
    for (int id = 1; id <= std::ssize(keywords); ++id) {
        codecs::append(groups, join({number((id - 1) * count + 1, 2), number(id * count, 2), number(id, 2)}));
        codecs::append(controls, field(0xD3A788, join({number(id, 1), {0xFF}, hex(keywords[id - 1])})));
    }
    return join({field(0xD3A288, groups), controls});
}
/// One triplet X'6C'; type X'DC' is a preprinted form.
inline Bytes include(std::string_view overlay_name, int x = 0, int y = 0, std::uint8_t type = 0xDF,
                     int degrees = 0) {
    return triplet(0x6C,
                   join({{type}, name(overlay_name), number(x, 3), number(y, 3), number(degrees << 7, 2)}));
}
inline Bytes pmc(std::uint8_t id, const std::vector<Bytes>& includes) {
    return field(0xD3A7AF, join({{id, 0}, join(includes)}));
}
/// `eject` is the value of triplet X'45', or 0 for none.
inline Bytes map(std::string_view map_name, const std::vector<Bytes>& fields, std::uint8_t eject = 0) {
    return join({field(0xD3A8CC, join({name(map_name), eject != 0 ? triplet(0x45, {0, eject}) : Bytes()})),
                 join(fields), field(0xD3A9CC, name(map_name))});
}
inline Bytes imm(std::string_view map_name) {
    return field(0xD3ABCC, name(map_name));
}

/// A resource group with a form definition, overlays A and B, and `more`.
inline Bytes form_resources(const std::vector<Bytes>& maps, std::vector<Bytes> more = {}) {
    more.insert(more.end(), {object(0xCD, "F1TEST", maps), overlay("A", {box(0, 200, 5, 5)}),
                             overlay("B", {box(200, 200, 5, 5)})});
    return resources(more);
}
inline Bytes job_under(const std::vector<Bytes>& maps, const std::vector<Bytes>& content,
                       const std::vector<Bytes>& more = {}) {
    return join({form_resources(maps, more), document(content)});
}

/// What each output page shows, in squares of 240 pels that are parted by '|': the digits of numbered pages,
/// and the letters of overlays A and B.
inline std::vector<std::string> shown(const std::vector<codecs::Bitmap>& pages) {
    std::vector<std::string> sides;
    for (const codecs::Bitmap& page : pages) {
        std::string& side = sides.emplace_back();
        for (int top = 0; top < page.height(); top += 240) {
            for (int left = 0; left < page.width(); left += 240) {
                if (top + left > 0) side += '|';
                for (int digit = 1; digit <= 9; ++digit) {
                    if (page.get(left + 10 * digit, top + 20)) side += std::to_string(digit);
                }
                if (page.get(left, top + 200)) side += 'A';
                if (page.get(left + 200, top + 200)) side += 'B';
            }
        }
    }
    return sides;
}

inline std::vector<std::array<int, 2>> sizes(const Printed& printed) {
    std::vector<std::array<int, 2>> list;
    list.reserve(printed.pages.size());
    for (const codecs::Bitmap& page : printed.pages) list.push_back({page.width(), page.height()});
    return list;
}

}  // namespace platen::test::forms
