// Puts overlays, segments and objects on a page, with line data's positions changed into the page's (Line
// Data Reference, table 10).
#pragma once

#include "engine/linedata/marks/page_area.hpp"
#include "engine/linedata/marks/page_environment.hpp"

namespace platen::engine::linedata {

class PlacedObjects {
public:
    /// The line that objects are placed from.
    struct Anchor {
        LinePosition position;
        int degrees = 0;
    };

    /// `page` must outlive it.
    explicit PlacedObjects(MadeFields& page) : page_(page) {}

    void begin_page(const DataMap& map, PageEnvironment& environment);
    /// `name` is in code page 500, and takes the place of the include's own unless it is empty.
    void include(const Include& include, ByteView name, Anchor anchor, RecordPlace place);
    /// A field of the user's file.
    void add(const Field& field, Anchor anchor, RecordPlace place);
    /// Whether the last such field lies in a text object of the user's.
    [[nodiscard]] bool in_text_object() const { return in_text_object_; }

private:
    [[nodiscard]] PagePoint point_at(Anchor anchor, int along, int down) const;
    void set_point(std::size_t at, PagePoint point);
    void add_turn(int degrees);
    void place_segment(Anchor anchor);
    void place_overlay(Anchor anchor);
    void place_object(Anchor anchor);
    void place_area(Anchor anchor);
    void place_image(const Field& iid, Anchor anchor);
    void take_object_reference(ByteView iob, ByteView name);

    MadeFields& page_;
    const DataMap* map_ = nullptr;
    PageEnvironment* environment_ = nullptr;
    Bytes data_;                                // of the field in hand
    std::optional<std::size_t> image_control_;  // where the data of the last IOC lies in the page
    bool in_text_object_ = false;
    bool text_has_begun_ = false;
};

}  // namespace platen::engine::linedata
