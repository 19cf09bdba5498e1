#include "engine/linedata/marks/typesetter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "engine/linedata/marks/rules.hpp"

namespace platen::engine::linedata {
namespace {

using Cells = std::span<const FontRun::Cell>;

// In the page's units: what rounding may add to a line that fits exactly.
constexpr double unit_slack = 0.5;

int whole_units(double units) {
    constexpr double far = 1 << 24;
    return static_cast<int>(std::lround(std::clamp(units, -far, far)));
}

double points_in(Cells cells) {
    double points = 0;
    for (const FontRun::Cell& cell : cells) points += cell.width;
    return points;
}

Cells without_trailing_blanks(Cells cells) {
    while (!cells.empty() && cells.back().is_blank) cells = cells.first(cells.size() - 1);
    return cells;
}

ByteView without_trailing(ByteView text, std::uint8_t blank) {
    std::size_t size = text.size();
    const std::uint64_t blanks = blank * 0x0101010101010101ULL;
    while (size >= sizeof blanks && std::memcmp(&text[size - sizeof blanks], &blanks, sizeof blanks) == 0)
        size -= sizeof blanks;
    while (size != 0 && text[size - 1] == blank) --size;
    return text.first(size);
}

}  // namespace

Typesetter::Typesetter(TextEncodings& encodings, TextWriter& writer, Findings& findings)
    : encodings_(encodings), writer_(writer), findings_(findings), run_(encodings, findings) {}

void Typesetter::begin_page(const DataMap& map, PageFonts& fonts, const TextEncoding& fixed_text,
                            bool tracks_end) {
    map_ = &map;
    fonts_ = &fonts;
    fixed_text_ = &fixed_text;
    fixed_text_is_plain_ = fixed_text.is_plain(map.fixed_text);
    tracks_end_ = tracks_end;
    end_ = 0;
}

void Typesetter::map_suppressions(ByteView groups) {
    constexpr std::size_t group_bytes = 10;
    suppressions_.clear();
    for (; groups.size() >= group_bytes; groups = groups.subspan(group_bytes)) {
        std::array<std::uint8_t, 8> name{};
        std::copy_n(groups.begin(), name.size(), name.begin());
        suppressions_.emplace(name, groups[group_bytes - 1]);
    }
}

Reading Typesetter::reading_of(const LineText& text, const LineFont& font) const {
    const bool is_own = font.origin() == LineFont::Origin::own;
    const bool has_unicode = font.coded().code_page().is_unicode();
    if (text.source == LineText::Source::own) return {&encodings_.named("UTF-8")};
    if (text.source == LineText::Source::fixed_text) {
        // It was written for the font, unless the map or the bytes say otherwise.
        const bool is_unstated = map_->encoding == DataEncoding::unstated;
        const bool is_family =
            map_->encoding == DataEncoding::ebcdic || map_->encoding == DataEncoding::ascii;
        const bool agrees = !has_unicode && fixed_text_->is_ebcdic() == font.is_ebcdic();
        const bool has_utf16_records = encodings_.of_records().width() == TextEncoding::Width::utf16 ||
                                       encodings_.form().utf16 != RecordForm::Utf16::no;
        // Records are translated to their font, so a definition may count on the same for its own text.
        const bool is_foreign =
            fixed_text_is_plain_ && (has_unicode ? !has_utf16_records
                                                 : font.encoding() == Encoding::single_byte &&
                                                       font.is_ebcdic() && leaning_to_ascii(text.bytes) > 0);
        const bool is_sure = font.coded().in_ascii() == nullptr && !is_foreign;
        const bool suits_font =
            !is_own && font.has_known_page() && (is_unstated ? is_sure || agrees : is_family && agrees);
        return {suits_font ? nullptr : fixed_text_};
    }

    const TextEncoding& records = encodings_.of_field(text.bytes, *map_, font.encoding() == Encoding::utf16);
    if (records.width() == TextEncoding::Width::utf16) return {&records};
    const bool is_stated = encodings_.form().encoding_is_stated;
    const bool agrees = !has_unicode && !records.is_utf8() && records.is_ebcdic() == font.is_ebcdic();
    // A field for a double-byte font has no shifts, whatever the rest of the record is in.
    if (agrees && font.encoding() == Encoding::double_byte) return {};
    if (!agrees || is_stated || is_own || !font.has_known_page()) return {&records};
    return font.encoding() == Encoding::single_byte ? Reading{&records, true} : Reading{};
}

double Typesetter::points_per_unit(const Descriptor& descriptor) const {
    return descriptor.degrees % 180 == 0 ? map_->units.points_per_x : map_->units.points_per_y;
}

// The page definition's reader reports a baseline that is stated outright, but cannot foresee the others.
bool Typesetter::strays(const Line& line) const {
    const Descriptor& descriptor = line.descriptor;
    const int baseline = line.position.baseline;
    return descriptor.baseline_is_relative &&
           (baseline < 0 || baseline > map_->baseline_extent(descriptor.degrees));
}

void Typesetter::set(const Line& line) {
    end_ = line.position.inline_position;
    if (line.text.bytes.empty()) return;
    LineFont& font = fonts_->primary(line.descriptor, line.table);
    const Reading reading = reading_of(line.text, font);
    if (!strays(line) && set_plainly(line, reading, font)) return;
    set_cells(line, run_.read(line.text, reading, font, line.descriptor, *fonts_, line.place));
}

int Typesetter::width_of(const Line& line) {
    LineFont& font = fonts_->primary(line.descriptor, line.table);
    const Cells cells =
        run_.read(line.text, reading_of(line.text, font), font, line.descriptor, *fonts_, line.place);
    return whole_units(points_in(without_trailing_blanks(cells)) / points_per_unit(line.descriptor));
}

std::uint8_t Typesetter::begin_line(const Line& line) {
    writer_.begin_line(line.descriptor, line.position.baseline, line.place);
    if (!line.descriptor.suppression) return 0;
    const auto found = suppressions_.find(*line.descriptor.suppression);
    if (found == suppressions_.end() || found->second == 0) return 0;
    writer_.begin_suppression(found->second);
    return found->second;
}

// Nearly every record is one single-byte font's, and fits. False, with nothing done, for any other.
bool Typesetter::set_plainly(const Line& line, Reading reading, LineFont& font) {
    const ByteWidths* const widths = font.coded().byte_widths();
    const int start = line.position.inline_position;
    if (widths == nullptr || line.is_right_aligned || line.text.starts_shifted_out || start < 0) return false;
    const LineFont::ByteTable& table = font.table_for(reading.source, reading.passes);
    if (table.codes[table.blank] == LineFont::ByteTable::special) return false;
    ByteView text = font.draws_blanks() ? line.text.bytes : without_trailing(line.text.bytes, table.blank);
    const std::size_t blanks = line.text.bytes.size() - text.size();

    if (!table.unchanged.holds_all(text)) {
        string_.resize(text.size());
        std::uint16_t all = 0;
        std::ranges::transform(text, string_.begin(), [&](std::uint8_t byte) {
            all |= table.codes[byte];
            return static_cast<std::uint8_t>(table.codes[byte]);
        });
        if ((all & LineFont::ByteTable::special) != 0) return false;
        text = string_;
    }
    const double unit = points_per_unit(line.descriptor);
    const double units_per_em = font.coded().metrics().width / unit;
    const double room = map_->inline_extent(line.descriptor.degrees) - start + unit_slack;
    if (static_cast<double>(text.size()) * widths->widest() * units_per_em > room &&
        widths->of(text) * units_per_em > room)
        return false;
    if (tracks_end_) {
        end_ = whole_units(start + widths->of(text) * units_per_em +
                           static_cast<double>(blanks) * font.advance_of(table.codes[table.blank]) / unit);
    }
    if (text.empty()) return true;

    const std::uint8_t suppression = begin_line(line);
    writer_.set_font(font.id());
    writer_.move_to(start);
    while (!text.empty()) {
        const std::size_t size = std::min(text.size(), TextWriter::longest_string);
        std::memcpy(writer_.add_string(size), text.data(), size);
        text = text.subspan(size);
    }
    if (suppression != 0) writer_.end_suppression(suppression);
    return true;
}

void Typesetter::set_cells(const Line& line, Cells cells) {
    const double unit = points_per_unit(line.descriptor);
    double start = line.position.inline_position;
    if (!line.is_right_aligned) end_ = whole_units(start + points_in(cells) / unit);
    cells = without_trailing_blanks(cells);
    if (line.is_right_aligned) start = whole_units(start - points_in(cells) / unit);

    if (!cells.empty() && strays(line)) {
        return report_lost(
            line, {.message = "a relative baseline lies above or below the page",
                   .expected = fmt::format("from 0 to {}", map_->baseline_extent(line.descriptor.degrees)),
                   .found = fmt::to_string(line.position.baseline),
                   .action = "its text is left out"});
    }

    // Like a printer, it leaves out each character that would cross an edge.
    const std::size_t all = cells.size();
    bool is_cut = false;
    for (; !cells.empty() && start < -unit_slack; cells = cells.subspan(1)) {
        is_cut |= !cells.front().is_blank;
        start += cells.front().width / unit;
    }
    const double edge = map_->inline_extent(line.descriptor.degrees) + unit_slack;
    std::size_t kept = 0;
    for (double at = start; kept < cells.size(); at += cells[kept++].width / unit) {
        const FontRun::Cell& cell = cells[kept];
        if (at + cell.advance / unit <= edge) continue;
        const CodedFont& font = cell.font->coded();
        const auto ink = font.ink_of(font.at(cell.code));
        if (!ink || at + ink->x1 * font.metrics().width / unit > edge) break;
    }
    if (is_cut || kept < cells.size()) report_cut(line, kept, all);
    cells = without_trailing_blanks(cells.first(kept));
    if (cells.empty()) return;

    const std::uint8_t suppression = begin_line(line);
    write_cells(cells, start, unit);
    if (suppression != 0) writer_.end_suppression(suppression);
}

void Typesetter::write_cells(Cells cells, double start, double unit) {
    constexpr std::size_t longest_code = 4;
    const auto write_string = [this] {
        if (!string_.empty()) std::ranges::copy(string_, writer_.add_string(string_.size()));
        string_.clear();
    };
    string_.clear();
    writer_.move_to(whole_units(start));
    const LineFont* font = nullptr;
    double wanted = start;
    double reached = whole_units(start);
    for (const FontRun::Cell& cell : cells) {
        const bool has_drifted = std::abs(reached - wanted) > unit_slack;
        if (has_drifted || cell.font != font || string_.size() + longest_code > TextWriter::longest_string)
            write_string();
        if (has_drifted) {
            reached = whole_units(wanted);
            writer_.move_to(whole_units(wanted));
        }
        font = cell.font;
        writer_.set_font(font->id());
        font->encode(cell.code, string_);
        wanted += cell.width / unit;
        reached += cell.advance / unit;
    }
    write_string();
}

void Typesetter::report_cut(const Line& line, std::size_t kept, std::size_t all) {
    const bool is_record = line.text.source == LineText::Source::record;
    report_lost(line, {.message = is_record ? "a record is longer than its line, and runs off the page"
                                            : "fixed text runs off the page",
                       .expected = fmt::format("at most {} characters", kept),
                       .found = fmt::format("{} characters", all),
                       .action = "those beyond the edge are left out"});
}

void Typesetter::report_lost(const Line& line, Finding finding) {
    if (std::exchange(cut_record_, line.place.number) == line.place.number && cut_record_ != 0) return;
    findings_.add(rules::line_off_page, line.place.of(std::move(finding)));
}

}  // namespace platen::engine::linedata
