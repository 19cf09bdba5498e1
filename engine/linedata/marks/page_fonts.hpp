// The fonts of one data map: its own, or those of --chars, and those that Platen adds.
#pragma once

#include <map>

#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/linedata/marks/line_font.hpp"
#include "engine/linedata/marks/page_builder.hpp"

namespace platen::engine::linedata {

class PageFonts {
public:
    /// All but `resources` must outlive it.
    PageFonts(const DataMap& map, const LineOptions& options, TextEncodings& encodings,
              const Workspace& workspace, const Resources& resources, Findings& findings);

    /// These have the same font_id() as those before, and live until the next call.
    void look_in(const Resources& resources) { resources_ = &resources; }

    /// The one that a descriptor's text starts in.
    [[nodiscard]] LineFont& primary(const Descriptor& descriptor, TableReference table);
    /// Null if there is none with this local id.
    [[nodiscard]] LineFont* find(std::uint8_t id);
    /// Platen's default font, for text in ASCII or in EBCDIC. With an `id` that is free, it is given that.
    [[nodiscard]] LineFont& default_font(bool for_ascii, std::uint8_t id = 0);
    /// A font like `font` that has every character. Null if all local ids are taken.
    [[nodiscard]] LineFont* twin_of(LineFont& font, bool is_wide);

    [[nodiscard]] bool map_has_fonts() const { return map_has_fonts_; }
    /// Repeating groups of an MCF, for the fonts that the data map does not map itself.
    [[nodiscard]] const std::vector<Bytes>& added_groups() const { return added_groups_; }

private:
    struct Slot {
        FontReference reference;
        std::unique_ptr<LineFont> font;  ///< null until it is used
    };

    void list(const Field& field);
    void add(ByteView triplets, std::uint8_t id);
    void add_coded_font(const std::string& name, std::uint8_t id);
    [[nodiscard]] LineFont* own_font(const Bytes& triplets, std::uint8_t id);
    [[nodiscard]] std::size_t index_of(TableReference table) const;

    const DataMap& map_;
    TextEncodings& encodings_;
    const Workspace& workspace_;
    const Resources* resources_;
    Findings& findings_;
    std::array<std::unique_ptr<Slot>, 256> slots_;  // by local id
    std::vector<std::uint8_t> listed_;              // the ids that table reference characters count through
    bool map_has_fonts_ = false;
    double default_size_;
    LineFont* default_ = nullptr;
    std::map<std::string, std::uint8_t> own_ids_;
    std::vector<Bytes> added_groups_;
};

}  // namespace platen::engine::linedata
