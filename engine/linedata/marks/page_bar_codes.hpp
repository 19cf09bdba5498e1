// Collects a page's bar code symbols, and makes one object of all that have a descriptor and an orientation
// in common (Line Data Reference, "Printing Bar Codes with a Page Definition").
#pragma once

#include <map>
#include <set>
#include <tuple>

#include "engine/linedata/marks/bar_code_data.hpp"
#include "engine/linedata/marks/page_builder.hpp"
#include "engine/linedata/marks/page_environment.hpp"

namespace platen::engine::linedata {

class PageBarCodes {
public:
    /// Both must outlive it.
    PageBarCodes(TextEncodings& encodings, Findings& findings) : encodings_(encodings), findings_(findings) {}

    void begin_page(const DataMap& map, bool map_has_fonts);
    /// The descriptor has a bar code. `encoding` is the text's.
    void add(const Descriptor& descriptor, const LineText& text, const TextEncoding& encoding,
             LinePosition position, RecordPlace place);
    [[nodiscard]] bool empty() const { return size_ == 0; }
    /// About how many bytes they will take.
    [[nodiscard]] std::size_t size() const { return size_; }
    void write(const PageEnvironment& environment, MadeFields& out);

private:
    struct Segment {
        const Descriptor* descriptor = nullptr;
        LinePosition position;
        RecordPlace place;
        SymbolText text;
    };
    using Symbol = std::vector<Segment>;
    /// The descriptor id, the symbol id, the orientation, the colour and the colour resources.
    using Chain = std::tuple<std::uint16_t, std::uint16_t, int, std::string, std::string>;
    struct OpenSymbol {
        std::size_t index = 0;
        std::set<const Descriptor*> starters;  ///< that have added to it, and start anew when used again
    };

    [[nodiscard]] std::size_t symbol_for(const Descriptor& descriptor);
    [[nodiscard]] std::optional<SymbolText> joined_text(Symbol& symbol);
    [[nodiscard]] Bytes environment_of(const Descriptor& descriptor, const SymbolContent& content,
                                       const PageEnvironment& environment) const;
    void refuse(RecordPlace place, std::string message);

    TextEncodings& encodings_;
    Findings& findings_;
    const DataMap* map_ = nullptr;
    bool map_has_fonts_ = false;
    std::size_t size_ = 0;
    std::vector<Symbol> symbols_;
    std::map<Chain, OpenSymbol> open_;
    /// By descriptor and baseline: a symbol's index and a segment's, for the record that overprints it.
    std::map<std::pair<const Descriptor*, int>, std::pair<std::size_t, std::size_t>> printed_;
};

}  // namespace platen::engine::linedata
