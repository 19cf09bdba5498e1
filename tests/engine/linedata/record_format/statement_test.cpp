// A bank statement that uses every kind of record descriptor. It is the twin of a rule case, so
// PLATEN_KEEP_CASES writes it out to be looked at.
#include <fmt/format.h>

#include "tests/engine/linedata/record_format/record_jobs.hpp"

namespace platen::test::rcd {
namespace {

class StatementMap {
public:
    Map make() {
        Map map{.records = chains({header(), trailer(), column_heads(), entry("ENTRY", {}),
                                   entry("SHADED", shading()), total()}),
                .width = 2040,
                .height = 1500,
                .environment = join({map_fonts({"X0GT12", "X0GB10"}), map_overlays({"O1LOGO"})}),
                .triplets = margins(120, 420, 120, 220)};
        map.fixed_text = fixed_text_;
        return map;
    }

private:
    static constexpr int fill = 0x40;
    static constexpr int fill_and_boundary = 0x60;

    Rcd words(std::string_view text, Rcd field) {
        field.flags |= flag::fixed_text;
        field.start = static_cast<int>(fixed_text_.size());
        field.length = static_cast<int>(text.size());
        codecs::append(fixed_text_, afp::ebcdic(text));
        return field;
    }
    static Rcd figure(int flags, int i, int b, const Drawing& drawing, const Bytes& colors = {}) {
        return {.flags = flags, .i = i, .b = b, .triplets = join({drawing.bytes(), colors})};
    }
    static Bytes navy() { return rgb(0, 50, 120); }

    std::vector<Rcd> header() {
        return {
            {.id = id("ACCOUNT"),
             .type = page_header,
             .record_flags = record_flag::new_page,
             .i = 150,
             .b = 110,
             .length = 0,
             .delimiter = 0x7E,
             .triplets = overlay_at("O1LOGO", 0, 0)},
            {.flags = absolute_field,
             .record_flags = record_flag::reset_page_number,
             .length = 0,
             .page_number = 1},
            figure(absolute_field, 120, 80,
                   {.shape = 5,
                    .flags = fill_and_boundary,
                    .i_end = 1920,
                    .b_end = 380,
                    .corner_width = 120,
                    .corner_height = 80,
                    .line_width = 0x300},
                   join({rgb(225, 235, 250), navy()})),
            words("Harbour Bank",
                  {.flags = absolute_field | flag::font, .i = 240, .b = 160, .font = 2, .triplets = navy()}),
            {.flags = relative_field, .i = 240, .b = 100, .field_number = 1},
            {.flags = relative_field, .i = 240, .b = 50, .field_number = 2},
            {.flags = absolute_field,
             .i = 1250,
             .b = 150,
             .field_number = 3,
             .triplets = Symbol{.flags = 0}.bytes()},
            figure(absolute_field, 1000, 230,
                   {.shape = 4,
                    .flags = fill_and_boundary,
                    .style_id = 2,
                    .pattern = 0x0B,
                    .x_major = 130,
                    .y_minor = 70},
                   join({rgb(200, 120, 0), navy()})),
            words("Keep this statement", {.flags = absolute_field, .i = 500, .b = 80, .degrees = 270}),
            {.flags = absolute_field,
             .i = 500,
             .b = 90,
             .degrees = 270,
             .triplets = Drawing{.i_end = 880, .style_id = 3, .line_type = 1}.bytes()}};
    }
    std::vector<Rcd> trailer() {
        return {words("Page ", {.type = page_trailer, .i = 1740, .b = 1400}),
                {.flags = running_field, .record_flags = record_flag::print_page_number, .length = 0},
                figure(absolute_field, 120, 1340,
                       {.i_end = 1920, .style_id = 4, .line_type = 3, .line_width = 0x200})};
    }
    std::vector<Rcd> column_heads() {
        return {
            {.id = id("SECTION"),
             .type = group_header,
             .flags = relative | flag::font,
             .i = 120,
             .b = 80,
             .font = 2,
             .end_space = 200,
             .increment = 80},
            figure(relative_field, 120, 20,
                   {.shape = 5, .flags = fill, .i_end = 1920, .b_end = 60, .style_id = 5}, navy()),
            figure(relative_field, 120, 0, {.part = 2, .id = 1, .shape = 5, .i_end = 1920, .style_id = 5}),
            figure(relative_field, 400, 0, {.part = 2, .id = 1, .shape = 2, .style_id = 5}),
            figure(relative_field, 1600, 0, {.part = 2, .id = 1, .shape = 2, .style_id = 5}),
            words("Date          Description",
                  {.flags = relative_field, .i = 140, .b = 42, .triplets = rgb(255, 255, 255)}),
            words("Amount",
                  {.flags = relative_field, .i = 1900, .align = 1, .triplets = rgb(255, 255, 255)})};
    }
    static std::vector<Rcd> shading() {
        return {figure(relative_field, 120, -36,
                       {.shape = 5, .flags = fill, .i_end = 1920, .b_end = 50, .style_id = 5},
                       rgb(235, 235, 235))};
    }
    static std::vector<Rcd> entry(std::string_view name, const std::vector<Rcd>& more) {
        std::vector<Rcd> layout{{.id = id(name),
                                 .flags = relative,
                                 .record_flags = record_flag::group,
                                 .i = 140,
                                 .b = 50,
                                 .length = 5},
                                {.flags = relative_field, .i = 420, .start = 5, .length = 20},
                                {.flags = relative_field, .i = 1900, .start = 25, .align = 1}};
        layout.insert(layout.end(), more.begin(), more.end());
        return layout;
    }
    std::vector<Rcd> total() {
        return {
            words("Total", {.id = id("TOTAL"), .flags = relative, .i = 420, .b = 70}),
            {.flags = relative_field | flag::font,
             .i = 1900,
             .font = 2,
             .align = 1,
             .triplets = rgb(180, 0, 0)},
            figure(relative_field, 0, -50, {.part = 3, .id = 1}),
            figure(relative_field, 1500, 60, {.shape = 3, .i_end = 1600, .b_end = 30, .style_id = 5}),
            figure(relative_field, 370, -22,
                   {.shape = 4, .flags = fill, .scale = 0x0C00, .style_id = 6, .x_major = 1, .y_minor = 1},
                   rgb(180, 0, 0))};
    }

    Bytes fixed_text_;
};

TEST(RecordStatement, IsValidAndRepeatsItsHeadersOnEachPage) {
    using testing::AllOf;
    using testing::Contains;
    using testing::Not;
    const Shown shown = show(statement_job());
    EXPECT_THAT(shown.findings, IsEmpty());
    ASSERT_THAT(shown.words, ElementsAre(AllOf(Contains("Ada 240,260"), Contains("Deposits 120,500"),
                                               Contains("Payments 120,880"), Contains("1 1840,1400")),
                                         AllOf(Contains("Ada 240,260"), Contains("Payments 120,500"),
                                               Not(Contains("Deposits 120,500")), Contains("2 1840,1400")),
                                         AllOf(Contains("Grace 240,260"), Contains("1 1840,1400"))));
    // The first table ends at its total, and the second at the bottom margin.
    EXPECT_THAT(shown.figures[0],
                AllOf(Contains("line 120,520 1920,750"), Contains("line 120,900 1920,1280")));
}

}  // namespace

Bytes statement_job() {
    std::vector<Bytes> records;
    const auto section = [&](std::string_view title, int count) {
        records.push_back(host_record(fmt::format("SECTION:{}", title)));
        int sum = 0;
        for (int day = 1; day <= count; ++day) {
            sum += day * day * 7;
            records.push_back(
                host_record(fmt::format("{}:03/{:02}{:20}{}.00", day % 2 == 0 ? "SHADED" : "ENTRY", day,
                                        fmt::format("Transfer {}", 4000 + day), day * day * 7)));
        }
        records.push_back(host_record(fmt::format("TOTAL:{}.00", sum)));
    };
    records.push_back(host_record("ACCOUNT:Ada Byron=12 Mill Lane=100234"));
    section("Deposits", 3);
    section("Payments", 12);
    records.push_back(host_record("ACCOUNT:Grace Murray=7 Dock Road=100871"));
    section("Deposits", 2);
    return inline_job({afp::overlay("O1LOGO", {afp::box(0, 0, 60, 20), afp::box(20, 20, 20, 40)}),
                       definition({StatementMap().make()})},
                      records);
}

}  // namespace platen::test::rcd
