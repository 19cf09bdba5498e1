// Bar code objects laid out from tables 8 and 20 of the BCOCA reference.
#pragma once

#include <gtest/gtest.h>

#include <numeric>

#include "engine/objects/barcode/bcoca.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/object_rig.hpp"

namespace platen::test {

struct BarCode {
    std::string kind;  ///< the type and the modifier, in hexadecimal
    std::string data;  ///< a tilde is FNC1, where there are no special functions and so it becomes EBCDIC
    std::string functions;
    std::string sizes = "FF FFFF 01 FFFF";  ///< module, height, multiplier, ratio
    std::string flags = "00";
    std::string symbol_width = "0000";
};

class BarCodeRig : public ObjectRig {
protected:
    /// The presentation space is 8 by 2 inches, and the symbol starts at 1/2, 1/2.
    render::Drawing draw(const BarCode& code) {
        codecs::Bytes content = hex(code.flags + "02D0 02D0" + code.functions);
        for (const char letter : code.data) {
            if (!code.functions.empty()) {
                content.push_back(static_cast<std::uint8_t>(letter));
            } else {
                content.push_back(letter == '~' ? 0x8F : afp::ebcdic({&letter, 1})[0]);
            }
        }
        using engine::FieldId;
        return engine::draw_bar_codes(
            object({{FieldId::BBC, {}},
                    {FieldId::BDD, hex("0000 3840 3840 2D00 0B40" + code.symbol_width + code.kind +
                                       "FF FF07" + code.sizes)},
                    {FieldId::BDA, content}}),
            fonts, context());
    }

    render::BarSymbol bars(const BarCode& code) {
        return std::get<render::BarSymbol>(draw(code).list.items.at(0));
    }

    static double sum(const std::vector<double>& lengths) {
        return std::accumulate(lengths.begin(), lengths.end(), 0.0);
    }
};

}  // namespace platen::test
