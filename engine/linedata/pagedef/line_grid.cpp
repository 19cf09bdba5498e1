#include "engine/linedata/pagedef/line_grid.hpp"

#include <array>

#include "codecs/base/ascii.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/linedata/pagedef/layout.hpp"
#include "engine/linedata/pagedef/reader.hpp"

namespace platen::engine::linedata {
namespace {

// Inches, and lines to the inch, are cut down to whole units, as they are in the real files.
constexpr std::array standard_grids{
    LineGrid{"A06462", 1960, 2560, 64, 40, 30, 0, "GT10"},
    LineGrid{"A08682", 1960, 2560, 86, 29, 24, 0, "GT12"},
    LineGrid{"V06683", 2560, 1905, 66, 28, 24, 224, "GT15", 90},
    LineGrid{"V06483", 2560, 1905, 64, 29, 24, 0, "GT12", 90},
    LineGrid{"V04863", 2560, 1905, 48, 39, 30, 0, "GT10", 90},
    LineGrid{"C09182", 1905, 2726, 91, 29, 25, 0, "GT12"},
    LineGrid{"STD1", 3328, 2040, 51, 40, 29, 0, "GT10"},
    LineGrid{"6", 3328, 2040, 51, 40, 29, 0, "GT10"},
    LineGrid{"STD2", 3328, 2400, 60, 40, 29, 0, "GT10"},
    LineGrid{"STD3", 3328, 2400, 80, 30, 23, 0, "GT12"},
    LineGrid{"8", 3328, 2040, 68, 30, 23, 0, "GT12"},
};

Bytes page_descriptor_of(const LineGrid& grid) {
    using namespace layout::units;
    constexpr std::size_t reserved_bytes = 3;
    const bool is_turned = grid.degrees % 180 != 0;
    Bytes data;
    x_units.put(data, std::int64_t{10} * LineGrid::units_per_inch);
    y_units.put(data, std::int64_t{10} * LineGrid::units_per_inch);
    x_size.put(data, is_turned ? grid.down : grid.across);
    y_size.put(data, is_turned ? grid.across : grid.down);
    data.resize(data.size() + reserved_bytes);
    return data;
}

// Lines count from 0 here. A skip goes from channel to channel, and ends the page after the last.
Bytes line_descriptor_of(const LineGrid& grid, int line) {
    using namespace line_layout;
    const auto line_of = [&](int channel) { return (channel - 1) * grid.lines / grid.channels; };
    int passed = 1;
    while (passed < grid.channels && line_of(passed + 1) <= line) ++passed;
    const bool is_last = line + 1 == grid.lines;
    const bool is_past_channels = passed == grid.channels;
    const auto angle = [](int degrees) { return std::int64_t{degrees % 360} << 7; };

    Bytes data(lnd::shared.fixed_bytes);
    lnd::shared.flags.put(data, flag::sets_inline | flag::sets_baseline | flag::compatibility_trc |
                                    (is_past_channels ? flag::ends_page_if_skipping : 0) |
                                    (is_last ? flag::ends_page_if_spacing : 0));
    lnd::shared.inline_position.put(data, grid.indent);
    lnd::shared.baseline.put(data, grid.first_baseline + line * grid.step);
    lnd::shared.orientation.put(data, angle(grid.degrees) << 16 | angle(grid.degrees + 90));
    lnd::shared.font.put(data, default_font_id);
    lnd::channel.put(data, line_of(passed) == line ? passed : 0);
    lnd::next_if_skipping.put(data, is_past_channels ? 1 : line_of(passed + 1) + 1);
    lnd::next_if_spacing.put(data, is_last ? 1 : line + 2);
    lnd::shared.data_length.put(data, Descriptor::rest_of_data);
    return data;
}

}  // namespace

std::shared_ptr<const PageDefinition> definition_of(const LineGrid& grid, std::string name) {
    using namespace line_field;
    FieldBlock block;
    const auto add = [&](FieldId id, ByteView data = {}) { block.append({.id = id, .data = data}); };
    Bytes count;
    line_layout::count.put(count, grid.lines);
    add(BPM);
    add(BDM, encode_name(grid.name));
    add(FieldId::BAG);
    add(FieldId::PGD, page_descriptor_of(grid));
    add(FieldId::EAG);
    add(BDX);
    add(LNC, count);
    for (int line = 0; line < grid.lines; ++line) add(LND, line_descriptor_of(grid, line));
    for (const FieldId end : {EDX, EDM, EPM}) add(end);

    Findings none;
    const auto definition =
        read_page_definition(block.fields(), {.name = std::move(name), .is_built_in = true}, none);
    definition->data_maps.front().default_font = grid.font;
    return definition;
}

std::shared_ptr<const PageDefinition> standard_page_definition(std::string_view name) {
    const std::string wanted = codecs::lower_case(name);
    for (const LineGrid& grid : standard_grids) {
        const std::string own = codecs::lower_case(grid.name);
        if (wanted == own || wanted == "p1" + own) return definition_of(grid, "P1" + std::string(grid.name));
    }
    return nullptr;
}

}  // namespace platen::engine::linedata
