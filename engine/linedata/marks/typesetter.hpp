// Sets a descriptor's text on the page, in its font, as far as the page reaches.
#pragma once

#include "engine/linedata/marks/font_run.hpp"
#include "engine/linedata/marks/text_writer.hpp"

namespace platen::engine::linedata {

class Typesetter {
public:
    struct Line {
        const Descriptor& descriptor;
        const LineText& text;
        LinePosition position;
        RecordPlace place;
        TableReference table;
        bool is_right_aligned = false;
    };

    /// All must outlive it.
    Typesetter(TextEncodings& encodings, TextWriter& writer, Findings& findings);

    /// `fixed_text` is TextEncodings::of_fixed_text. With `tracks_end`, end() is kept.
    void begin_page(const DataMap& map, PageFonts& fonts, const TextEncoding& fixed_text, bool tracks_end);
    /// The MSU's data.
    void map_suppressions(ByteView groups);

    void set(const Line& line);
    [[nodiscard]] int width_of(const Line& line);
    /// Where the last text ended, with its trailing blanks.
    [[nodiscard]] int end() const { return end_; }

private:
    [[nodiscard]] Reading reading_of(const LineText& text, const LineFont& font) const;
    [[nodiscard]] double points_per_unit(const Descriptor& descriptor) const;
    [[nodiscard]] bool strays(const Line& line) const;
    [[nodiscard]] bool set_plainly(const Line& line, Reading reading, LineFont& font);
    void set_cells(const Line& line, std::span<const FontRun::Cell> cells);
    void write_cells(std::span<const FontRun::Cell> cells, double start, double unit);
    void report_cut(const Line& line, std::size_t kept, std::size_t all);
    void report_lost(const Line& line, Finding finding);
    /// Returns the id of the suppression that it begins, or 0.
    [[nodiscard]] std::uint8_t begin_line(const Line& line);

    TextEncodings& encodings_;
    TextWriter& writer_;
    Findings& findings_;
    FontRun run_;
    std::map<std::array<std::uint8_t, 8>, std::uint8_t> suppressions_;
    const DataMap* map_ = nullptr;
    PageFonts* fonts_ = nullptr;
    const TextEncoding* fixed_text_ = nullptr;
    bool fixed_text_is_plain_ = false;
    bool tracks_end_ = false;
    int end_ = 0;
    std::uint64_t cut_record_ = 0;
    Bytes string_;
};

}  // namespace platen::engine::linedata
