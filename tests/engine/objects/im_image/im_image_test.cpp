#include "engine/objects/im_image/im_image.hpp"

#include <gtest/gtest.h>

#include "codecs/base/error.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/object_rig.hpp"

namespace platen::test {
namespace {

using engine::FieldId;

class ImImage : public testing::Test, public ObjectRig {
protected:
    /// `place` is the IOC's offsets and rotation; `sizes` is the IID's size, constant data and default cell.
    static Fields head(const std::string& place, const std::string& sizes,
                       const std::string& mapping = "03E8") {
        return {{FieldId::BII, {}},
                {FieldId::IOC, hex(place + "0000 0000000000000000" + mapping + mapping + "FFFF")},
                {FieldId::IID, hex("000009600960000000000000 0000 0960 0960" + sizes + "0001 FF07")}};
    }

    /// A page of 10 by 5 pels at 240.
    codecs::Bitmap page(Fields fields, const Fields& more, render::Point origin = {}) {
        fields.insert(fields.end(), more.begin(), more.end());
        render::Drawing drawing{.size = {3, 1.5}};
        engine::draw_im_image(object(fields), origin, context(), drawing.list);
        return bilevel(drawing, 240);
    }
};

TEST_F(ImImage, SimpleImageLiesAtItsOffsetFromTheOrigin) {
    EXPECT_EQ(page(head("000001 000001 0000", "0008 0002 000000002D00 0000 0000"),
                   {{FieldId::IRD, hex("F1")}, {FieldId::IRD, hex("80")}}, {0.3, 0.6}),
              art({"..........", "..........", "..........", "..####...#", "..#......."}));
    EXPECT_EQ(codes(), "");
}

TEST_F(ImImage, RotatesAboutItsOrigin) {
    EXPECT_EQ(
        page(head("000004 000001 2D00", "0008 0002 000000002D00 0000 0000"), {{FieldId::IRD, hex("E080")}}),
        art({"..........", "..##......", "...#......", "...#......", ".........."}));
}

TEST_F(ImImage, CellsRepeatOverTheirFillAndTakeDefaults) {
    EXPECT_EQ(page(head("000000 000000 0000", "0000 0000 000000002D00 0008 0001"),
                   {{FieldId::ICP, hex("0000 0000 0008 0002 000A 0003")},
                    {FieldId::IRD, hex("81 40")},
                    {FieldId::ICP, hex("0002 0004 FFFF FFFF FFFF FFFF")},
                    {FieldId::IRD, hex("E1")}}),
              art({"#......##.", ".#.......#", "#......##.", "..........", "..###....#"}));
    EXPECT_EQ(codes(), "");
}

TEST_F(ImImage, DoubleDotDoublesEachPoint) {
    EXPECT_EQ(page(head("000000 000000 0000", "0008 0002 000000002D00 0000 0000", "07D0"),
                   {{FieldId::IRD, hex("A040")}}),
              art({"##..##....", "##..##....", "..##......", "..##......", ".........."}));
}

TEST_F(ImImage, ShortDataIsAnErrorAndTheRestIsDrawn) {
    EXPECT_EQ(
        page(head("000000 000000 0000", "0008 0002 000000002D00 0000 0000"), {{FieldId::IRD, hex("C0")}}),
        art({"##........", "..........", "..........", "..........", ".........."}));
    EXPECT_EQ(codes(), "IM-DATA");
}

TEST_F(ImImage, VastFillPassesTheLimit) {
    EXPECT_THROW(page(head("000000 000000 0000", "0000 0000 000000002D00 0008 0001"),
                      {{FieldId::ICP, hex("0000 0000 FFFF FFFF 7FFF 7FFF")}, {FieldId::IRD, hex("FF")}}),
                 codecs::Error);
}

}  // namespace
}  // namespace platen::test
