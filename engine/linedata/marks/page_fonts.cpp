#include "engine/linedata/marks/page_fonts.hpp"

#include <algorithm>
#include <cmath>

#include "engine/datastream/modca/names.hpp"
#include "engine/datastream/modca/triplets.hpp"
#include "engine/fonts/codepages/standard_pages.hpp"
#include "engine/fonts/mapping/font_resources.hpp"
#include "engine/fonts/mapping/font_wish.hpp"
#include "engine/linedata/marks/field_bytes.hpp"
#include "engine/linedata/marks/rules.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::uint8_t last_font_id = 0xFD;
constexpr CodePageNumber utf16_page = 1200;

// Types of Fully Qualified Name.
enum class FontName : std::uint8_t {
    typeface = 0x08,
    global_id = 0x84,
    code_page = 0x85,
    character_set = 0x86,
    coded_font = 0x8E,
};

void put_font_name(Bytes& out, FontName type, ByteView name) {
    put_name_triplet(out, static_cast<std::uint8_t>(type), name);
}

// Sizes are in points.
struct OwnFont {
    CodePageNumber page = utf16_page;
    double size = 0;
    double width = 0;
    Typeface typeface;
    Rotation rotation = Rotation::by_0;
};

// It is asked for as one of IBM's core fonts, so that any reader of the page finds something like it.
Bytes triplets_of(const OwnFont& font) {
    constexpr int courier = 416;
    constexpr int helvetica = 2304;
    constexpr int times = 2308;
    constexpr int unstated = 0xFFFF;
    const auto twips = [](double points) { return std::clamp(std::lround(points * 20), 1L, 0x7FFFL); };
    const Family family = font.typeface.family;
    Bytes triplets;
    Bytes data;
    const int typeface_id = family == Family::mono ? courier : family == Family::serif ? times : helvetica;
    for (const int number : {unstated, int{font.page}, typeface_id, unstated}) codecs::put(data, number, 2);
    put_font_name(triplets, FontName::global_id, data);
    put_font_name(triplets, FontName::typeface,
                  encode_string(own_typeface_name, Ccsid::international).value());

    // MO:DCA, triplet X'1F': weight, width class, height, width and flags.
    data = {static_cast<std::uint8_t>(font.typeface.bold ? 7 : 5),
            static_cast<std::uint8_t>(family == Family::narrow ? 3 : 5)};
    codecs::put(data, twips(font.size), 2);
    codecs::put(data, 0, 2);
    data.push_back(font.typeface.italic ? 0x80 : 0);
    data.resize(18);
    put_triplet(triplets, TripletId::font_descriptor, data);

    const auto put_number = [&](TripletId id, std::int64_t value) {
        data.clear();
        codecs::put(data, value, 2);
        put_triplet(triplets, id, data);
    };
    if (twips(font.width) != twips(font.size)) put_number(TripletId::horizontal_scale, twips(font.width));
    if (font.rotation != Rotation::by_0)
        put_number(TripletId::character_rotation, static_cast<std::int64_t>(font.rotation) * 0x2D00);
    return triplets;
}

// The size that suits the lines' spacing, or a smaller one if that lets the widest record fit.
double default_size_for(const DataMap& map, const RecordForm& form) {
    const double usual = guess_from_resource_name("X0" + map.default_font).value_or(FontGuess{}).size;
    const double size = usual != 0 ? usual : 10;
    double most = size;
    for (const LineDescriptor& line : map.lines) {
        if (line.control || line.bar_code || line.uses_fixed_text || line.names_an_include() ||
            line.data_start >= form.widest_record)
            continue;
        const std::size_t columns = std::min(line.data_length, form.widest_record - line.data_start);
        const double unit = line.degrees % 180 == 0 ? map.units.points_per_x : map.units.points_per_y;
        const double room = (map.inline_extent(line.degrees) - line.inline_position) * unit;
        if (columns != 0) most = std::min(most, room / static_cast<double>(columns) / fixed_pitch_advance);
    }
    // Half a point more in size is one pel more in width, at 240 an inch.
    constexpr double smallest = 6;
    const double fitting = std::floor(most * 2 + 1e-6) / 2;
    return most < size && fitting >= smallest ? fitting : size;
}

}  // namespace

PageFonts::PageFonts(const DataMap& map, const LineOptions& options, TextEncodings& encodings,
                     const Workspace& workspace, const Resources& resources, Findings& findings)
    : map_(map),
      encodings_(encodings),
      workspace_(workspace),
      resources_(&resources),
      findings_(findings),
      default_size_(default_size_for(map, encodings.form())) {
    for (const Field& field : map.environment) {
        if (field.id == FieldId::MCF || field.id == FieldId::MCF1 || field.id == FieldId::MDR) list(field);
    }
    map_has_fonts_ = !listed_.empty();
    if (map_has_fonts_ && !options.fonts.empty()) {
        findings.add(rules::line_chars_unused, {.message = "the page definition names its own fonts",
                                                .action = "they are used in place of those of --chars",
                                                .is_general = true});
    }
    if (map_has_fonts_) return;
    for (const std::string& name : options.fonts) {
        if (listed_.size() == last_font_id) break;
        listed_.push_back(static_cast<std::uint8_t>(listed_.size() + 1));
        add_coded_font(name, listed_.back());
    }
}

void PageFonts::list(const Field& field) {
    for (FontReference& reference : read_font_mapping(field).fonts) {
        const std::uint8_t id = reference.local_id;
        if (id == 0 || id > last_font_id) continue;
        if (!slots_[id]) listed_.push_back(id);
        slots_[id] = std::make_unique<Slot>(Slot{std::move(reference)});
    }
}

void PageFonts::add(ByteView triplets, std::uint8_t id) {
    constexpr std::uint8_t coded_font = 5;
    Bytes& group = added_groups_.emplace_back();
    codecs::put(group, std::ssize(triplets) + 6, 2);
    codecs::append(group, triplets);
    put_triplet(group, TripletId::local_id, std::array{coded_font, id});
    slots_[id] =
        std::make_unique<Slot>(Slot{read_font_mapping({.id = FieldId::MCF, .data = group}).fonts.at(0)});
}

void PageFonts::add_coded_font(const std::string& name, std::uint8_t id) {
    const bool is_whole = name.size() > 6 || (name.size() > 4 && name.starts_with("X0"));
    const std::string whole = is_whole ? name : "X0" + name;
    // A coded font such as X0GB10 only pairs C0D0GB10 with T1D0BASE, and libraries often lack it.
    const std::string set = "C0D0" + whole.substr(2);
    const Context context = workspace_.context(*resources_, findings_);
    Bytes triplets;
    if (whole.size() == 6 && !has_font_resource(ResourceKind::coded_font, whole, context) &&
        has_font_resource(ResourceKind::character_set, set, context)) {
        put_font_name(triplets, FontName::code_page, encode_name("T1D0BASE"));
        put_font_name(triplets, FontName::character_set, encode_name(set));
    } else {
        put_font_name(triplets, FontName::coded_font, encode_name(whole));
    }
    add(triplets, id);
}

LineFont* PageFonts::find(std::uint8_t id) {
    Slot* const slot = slots_[id].get();
    if (slot == nullptr) return nullptr;
    if (!slot->font)
        slot->font = std::make_unique<LineFont>(slot->reference, workspace_.context(*resources_, findings_));
    return slot->font.get();
}

// Line Data Reference, "Table Reference Characters", and bit 9 of an LND's flags.
std::size_t PageFonts::index_of(TableReference table) const {
    constexpr std::size_t most_compatible = 4;
    const std::uint8_t character = table.character.value_or(0);
    const std::size_t low = character & 0x0F;
    // A file that was translated to ASCII has its digits here.
    const int zero = encodings_.of_records().is_ebcdic() ? 0xF0 : '0';
    const bool is_digit = (character & 0xF0) == 0xF0 || (character & 0xF0) == zero;
    const bool is_compatible = table.is_compatible || (is_digit && listed_.size() <= most_compatible);
    if (is_compatible) return low < std::min(most_compatible, listed_.size()) ? low : 0;
    return character < std::min<std::size_t>(0x7F, listed_.size()) ? character : 0;
}

LineFont& PageFonts::primary(const Descriptor& descriptor, TableReference table) {
    LineFont* font = descriptor.font ? find(*descriptor.font) : nullptr;
    if (font == nullptr && !listed_.empty() && !(descriptor.font && map_has_fonts_))
        font = find(listed_[descriptor.font ? 0 : index_of(table)]);
    if (font != nullptr) return *font;
    if (default_ == nullptr) default_ = &default_font(!encodings_.of_records().is_ebcdic());
    return *default_;
}

// Ids are taken from the top, since text among the records may count on the lowest.
LineFont* PageFonts::own_font(const Bytes& triplets, std::uint8_t id) {
    if (id != 0 && id <= last_font_id && !slots_[id]) {
        add(triplets, id);
        return find(id);
    }
    const std::string key(codecs::as_text(triplets));
    if (const auto known = own_ids_.find(key); known != own_ids_.end()) return find(known->second);
    constexpr int last_usual_id = 0x7F;  // older printers take no more
    for (int step = 0; step < last_font_id; ++step) {
        const auto free = static_cast<std::uint8_t>(step < last_usual_id ? last_usual_id - step : step + 1);
        if (slots_[free]) continue;
        own_ids_.emplace(key, free);
        return own_font(triplets, free);
    }
    return nullptr;
}

LineFont& PageFonts::default_font(bool for_ascii, std::uint8_t id) {
    CodePageNumber page = for_ascii ? 1252 : 500;
    // In the records' own code page, their bytes need no translation.
    const TextEncoding& records = encodings_.of_records();
    if (!for_ascii && records.is_ebcdic() && records.width() == TextEncoding::Width::single &&
        standard_code_page(records.number()))
        page = records.number();
    LineFont* const font = own_font(triplets_of({page, default_size_, default_size_}), id);
    return font != nullptr ? *font : *find(1);
}

LineFont* PageFonts::twin_of(LineFont& font, bool is_wide) {
    LineFont*& twin = is_wide ? font.wide_twin : font.narrow_twin;
    if (twin != nullptr) return twin;
    const FontMetrics& metrics = font.coded().metrics();
    OwnFont like{utf16_page, metrics.size, metrics.width, wish_of(font.request()).typeface,
                 font.request().rotation};
    if (font.pitch() != 0) {
        like.typeface.family = Family::mono;
        // An ideograph is one em wide, and takes two columns.
        if (!is_sideways(like.rotation))
            like.width = is_wide ? 2 * font.pitch() : font.pitch() / fixed_pitch_advance;
    } else if (like.typeface.family == Family::mono) {
        like.typeface.family = Family::sans;
    }
    twin = own_font(triplets_of(like), 0);
    return twin;
}

}  // namespace platen::engine::linedata
