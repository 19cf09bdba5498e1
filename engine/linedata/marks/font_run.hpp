// Turns a stretch of line data into code points of the page's fonts, one character at a time.
#pragma once

#include "engine/linedata/marks/page_fonts.hpp"

namespace platen::engine::linedata {

/// How the bytes of some text are to be understood.
struct Reading {
    const TextEncoding* source = nullptr;  ///< null if they are the font's own code points
    bool passes = false;                   ///< as in LineFont::table_for
};

class FontRun {
public:
    /// Lengths are in points.
    struct Cell {
        const LineFont* font = nullptr;
        std::uint32_t code = 0;
        double advance = 0;
        double width = 0;  ///< not `advance` where a borrowed character must keep to the columns
        bool is_blank = false;
    };

    /// Both must outlive it.
    FontRun(TextEncodings& encodings, Findings& findings);

    /// Valid until the next call.
    [[nodiscard]] const std::vector<Cell>& read(const LineText& text, Reading reading, LineFont& font,
                                                const Descriptor& descriptor, PageFonts& fonts,
                                                RecordPlace place);

private:
    void take_single(ByteView& rest, Reading reading);
    void take_pair(ByteView& rest, Reading reading);
    void shift(Shift shift);
    void add_code(const LineFont& font, std::uint32_t code);
    void add_character(LineFont& font, char32_t character);
    void borrow(LineFont& font, char32_t character);
    void add_undefined(ByteView bytes, const TextEncoding* source);

    TextEncodings& encodings_;
    Findings& findings_;
    ShiftMode mode_;
    std::vector<Cell> cells_;
    std::uint64_t spoilt_record_ = 0;
    // Of the text that is being read.
    const Descriptor* descriptor_ = nullptr;
    PageFonts* fonts_ = nullptr;
    RecordPlace place_;
    LineFont* font_ = nullptr;  // for single bytes
    bool is_out_ = false;
};

}  // namespace platen::engine::linedata
