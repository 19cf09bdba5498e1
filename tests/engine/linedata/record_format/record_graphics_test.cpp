// The graphics descriptor.
#include "tests/engine/linedata/record_format/record_jobs.hpp"

namespace platen::test::rcd {
namespace {

constexpr int filled = 0x40;
constexpr int outlined = 0x20;
const Bytes red = rgb(255, 0, 0);
const Bytes blue = rgb(0, 0, 255);

// One figure from 300,200.
Shown drawn(const Drawing& drawing, const Bytes& colors = {}, int degrees = 0) {
    Shown shown = show(map_of({{{.id = id("ROW"), .degrees = degrees, .length = 0},
                                {.flags = absolute_field,
                                 .i = 300,
                                 .b = 200,
                                 .degrees = degrees,
                                 .triplets = join({drawing.bytes(), colors})}}}),
                       {"ROW:unprinted"});
    EXPECT_THAT(shown.findings, IsEmpty());
    EXPECT_THAT(shown.words, ElementsAre(IsEmpty()));
    return shown;
}

Strings figures_of(const Drawing& drawing, const Bytes& colors = {}, int degrees = 0) {
    return drawn(drawing, colors, degrees).figures.at(0);
}

TEST(RecordGraphics, DrawLines) {
    EXPECT_THAT(figures_of({.shape = 1, .i_end = 700, .b_end = 500}), ElementsAre("line 300,200 700,200"));
    EXPECT_THAT(figures_of({.shape = 2, .flags = 0, .i_end = 700, .b_end = 500}),
                ElementsAre("line 300,200 300,500"));
    EXPECT_THAT(figures_of({.shape = 3, .flags = filled, .i_end = 700, .b_end = 500, .line_type = 2},
                           join({red, blue})),
                ElementsAre("dashes 300,200 700,500 #0000FF"));
    // The reference's example of a fraction: X'40' is a quarter.
    EXPECT_DOUBLE_EQ(drawn({.i_end = 700, .line_width = 0x0240}).line_widths.at(0).at(0),
                     2.25 * drawn({.i_end = 700}).line_widths.at(0).at(0));
}

TEST(RecordGraphics, FillAndOutlineBoxesInTheirColours) {
    Drawing box{.shape = 5, .flags = filled | outlined, .i_end = 700, .b_end = 500};
    EXPECT_THAT(figures_of(box, join({red, blue})),
                ElementsAre("fill 300,200 700,500 #FF0000", "line 300,200 700,500 #0000FF"));
    EXPECT_THAT(figures_of(box, red),
                ElementsAre("fill 300,200 700,500 #FF0000", "line 300,200 700,500 #FF0000"));
    box.flags = filled;
    box.pattern = 0x09;
    EXPECT_THAT(figures_of(box), ElementsAre("pattern 300,200 700,500"));
    // Corners that are too large for the box would break GOCA.
    box.flags = outlined;
    box.corner_width = box.corner_height = 900;
    EXPECT_THAT(figures_of(box), ElementsAre("line 300,200 700,500"));
}

TEST(RecordGraphics, ScaleEllipsesAboutTheirCentre) {
    EXPECT_THAT(figures_of({.shape = 4, .scale = 0x0140, .x_major = 80, .y_minor = 40}),
                ElementsAre("line 200,150 400,250"));
}

// The reference's example: at 90 degrees the window's corner is the page's top right.
TEST(RecordGraphics, TurnWithTheText) {
    const Drawing box{.shape = 5, .i_end = 700, .b_end = 500};
    EXPECT_THAT(figures_of(box, {}, 90), ElementsAre("line 1500,300 1800,700"));
    EXPECT_THAT(figures_of(box, {}, 180), ElementsAre("line 1300,500 1700,800"));
    EXPECT_THAT(figures_of(box, {}, 270), ElementsAre("line 200,300 500,700"));
}

Map table(int degrees = 0) {
    const auto part = [&](int i, int b, const Drawing& drawing) {
        return Rcd{.flags = relative_field, .i = i, .b = b, .degrees = degrees, .triplets = drawing.bytes()};
    };
    const auto head = [&](std::string_view name) {
        return Rcd{.id = id(name), .flags = relative, .i = 100, .b = 100, .degrees = degrees};
    };
    return map_of(
        {{head("OPEN"), part(100, 10, {.part = 2, .id = 1, .shape = 5, .i_end = 900}),
          part(300, 0, {.part = 2, .id = 1, .shape = 2, .has_style = false}),
          part(500, 0, {.part = 2, .id = 2, .shape = 3, .i_end = 600, .has_style = false})},
         {head("SHADE"),
          part(100, -30, {.shape = 5, .flags = filled, .i_end = 900, .b_end = 40, .has_style = false})},
         {head("CLOSE"), part(0, 20, {.part = 3, .id = 1, .has_style = false})}});
}

TEST(RecordGraphics, EndAtALaterRecordOrAtTheBottomMargin) {
    const Shown shown = show(table(), {"OPEN:", "CLOSE:", "CLOSE:", "CLOSE:"});
    EXPECT_THAT(shown.figures,
                ElementsAre(Strings{"line 100,210 900,320", "line 300,210 300,320", "line 500,210 600,400"},
                            IsEmpty()));
    EXPECT_THAT(shown.findings, IsEmpty());
    // At 90 degrees the bottom margin is the left one.
    EXPECT_THAT(show(table(90), {"OPEN:"}).figures,
                ElementsAre(Strings{"line 50,100 1820,900", "line 50,300 1820,300", "line 50,500 1820,600"}));
}

TEST(RecordGraphics, ShadeUnderRulesAndText) {
    const Shown shown = show(table(), {"OPEN:a", "SHADE:b"});
    EXPECT_THAT(shown.figures, ElementsAre(Strings{"fill 100,270 900,310", "line 100,210 900,400",
                                                   "line 300,210 300,400", "line 500,210 600,400"}));
    EXPECT_THAT(shown.covers_text, ElementsAre(false));
}

TEST(RecordGraphics, MayBeMoreThanOneFieldHolds) {
    const Map map =
        map_of({{{.id = id("ROW"), .length = 0},
                 {.flags = absolute_field, .i = 300, .b = 200, .triplets = Drawing{.i_end = 700}.bytes()}}});
    const Shown shown = show(map, Strings(4000, "ROW:"));
    EXPECT_THAT(shown.figures, ElementsAre(Strings(4000, "line 300,200 700,200")));
    EXPECT_THAT(shown.findings, IsEmpty());
}

}  // namespace
}  // namespace platen::test::rcd
