// A font that a page of line data maps, and the way from other encodings to its code page.
#pragma once

#include <deque>
#include <unordered_map>

#include "engine/datastream/context/context.hpp"
#include "engine/fonts/codepages/code_page.hpp"
#include "engine/fonts/mapping/coded_font.hpp"
#include "engine/fonts/mapping/font_mapping.hpp"
#include "engine/linedata/marks/text_encoding.hpp"

namespace platen::engine::linedata {

class LineFont {
public:
    /// The bytes of some text that each stand for one byte of the font's.
    struct ByteTable {
        /// In `codes`, for a byte that does not.
        static constexpr std::uint16_t special = 0x100;

        const TextEncoding* source = nullptr;
        bool passes = false;
        std::array<std::uint16_t, 256> codes{};
        std::uint8_t blank = 0;  ///< in the source
        ByteSet unchanged;       ///< some of the bytes that stand for themselves
    };

    enum class Origin : std::uint8_t { resource, substitute, own };

    /// Faults of the font are left for those who draw the page.
    LineFont(const FontReference& reference, const Context& context);

    [[nodiscard]] std::uint8_t id() const { return id_; }
    [[nodiscard]] const FontRequest& request() const { return request_; }
    [[nodiscard]] const CodedFont& coded() const { return *coded_; }
    [[nodiscard]] Encoding encoding() const { return coded_->code_page().encoding(); }
    [[nodiscard]] Origin origin() const { return origin_; }
    [[nodiscard]] bool is_ebcdic() const { return is_ebcdic_; }
    /// False if nothing tells its code page, not even its name.
    [[nodiscard]] bool has_known_page() const { return has_known_page_; }
    /// The width of a column in points; 0 for a proportional font.
    [[nodiscard]] double pitch() const { return pitch_; }
    /// In points.
    [[nodiscard]] double advance_of(std::uint32_t code) const {
        return coded_->at(code).advance * coded_->metrics().width;
    }
    /// As in an underscored font.
    [[nodiscard]] bool draws_blanks() const { return draws_blanks_; }

    [[nodiscard]] std::optional<std::uint32_t> code_of(char32_t character) const;
    /// For text in `source`, or if that is null in the font's own code page. If it `passes`, each byte that
    /// the font's code page has stands for itself. Shifts are always special.
    [[nodiscard]] const ByteTable& table_for(const TextEncoding* source, bool passes);
    /// Appends the bytes of a code point.
    void encode(std::uint32_t code, Bytes& out) const;

    /// The fonts that supply what its code page lacks, once PageFonts has made them.
    LineFont* narrow_twin = nullptr;
    LineFont* wide_twin = nullptr;

private:
    void list_codes(const CodePage& page);

    std::uint8_t id_;
    FontRequest request_;
    std::shared_ptr<const CodedFont> coded_;
    Origin origin_ = Origin::resource;
    bool is_ebcdic_ = false;
    bool has_known_page_ = true;
    bool draws_blanks_ = false;
    double pitch_ = 0;
    std::unordered_map<char32_t, std::uint32_t> codes_;
    std::deque<ByteTable> tables_;
};

}  // namespace platen::engine::linedata
