// Makes one MO:DCA page at a time from a data map, and from what it is told to put where.
#pragma once

#include <memory>
#include <optional>

#include "engine/linedata/marks/line_text.hpp"
#include "engine/linedata/output/made_fields.hpp"
#include "engine/pages/page/workspace.hpp"

namespace platen::engine::linedata {

/// In the data map's units, along the axes of the descriptor that goes with it.
struct LinePosition {
    int inline_position = 0;
    int baseline = 0;
};

/// A record's table reference character.
struct TableReference {
    std::optional<std::uint8_t> character;
    bool is_compatible = false;  ///< LineDescriptor::uses_compatibility_trc
};

class PageBuilder {
public:
    /// All must outlive it.
    PageBuilder(const LineOptions& options, const RecordForm& form, const Workspace& workspace,
                Findings& findings);
    ~PageBuilder();
    PageBuilder(const PageBuilder&) = delete;
    PageBuilder& operator=(const PageBuilder&) = delete;

    /// Takes the names of text suppressions from the MSU among a form definition's fields, if it has one.
    void use_form_definition(Object fields);

    /// Forgets any page before. `map` is one of the definition's. `resources` are where the page will find
    /// its fonts, and must live until it is finished. All below need a page that has been begun.
    void begin(const std::shared_ptr<const PageDefinition>& definition, const DataMap& map,
               const Resources& resources, RecordPlace place);

    /// All that a descriptor puts on the page: its overlays, segments and objects, and then `text`, as text
    /// or as a bar code, unless it names one of those. `text` may be empty.
    void put(const Descriptor& descriptor, const LineText& text, LinePosition position, RecordPlace place,
             TableReference table = {});
    /// The same, but text ends at `position`, without its trailing blanks.
    void put_right_aligned(const Descriptor& descriptor, const LineText& text, LinePosition position,
                           RecordPlace place);
    /// Where the last text ended, with its trailing blanks; 0 before any. It is for descriptors that set no
    /// inline position, and is kept only in a data map that has one.
    [[nodiscard]] int inline_position() const;
    /// The width of `text` without its trailing blanks, in the data map's units.
    [[nodiscard]] int width_of(const Descriptor& descriptor, const LineText& text, TableReference table = {});

    /// A structured field of the user's file: a PTX, IPS, IPO, IOB, TLE or NOP, or one after another the
    /// fields of an object. What line data places from the current line is placed from `current` at
    /// `position`.
    void add_field(const Record& record, const Descriptor& current, LinePosition position);

    enum class Layer : std::uint8_t { under_all, in_order };
    /// Whole objects that are made elsewhere, each field behind an X'5A'. What they map is mapped for the
    /// page too.
    void add_objects(ByteView fields, RecordPlace place, Layer layer = Layer::in_order);

    /// Whether nothing has been put on it but blanks.
    [[nodiscard]] bool empty() const;
    /// About how many bytes it has so far.
    [[nodiscard]] std::size_t size() const;
    /// BPG to EPG. Valid until the next page is begun.
    [[nodiscard]] const MadeFields& finish();

private:
    class Page;
    std::unique_ptr<Page> page_;
};

}  // namespace platen::engine::linedata
