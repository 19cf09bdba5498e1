#include "engine/linedata/marks/placed_objects.hpp"

#include <algorithm>
#include <cmath>

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/triplets.hpp"
#include "engine/linedata/marks/field_bytes.hpp"

namespace platen::engine::linedata {
namespace {

using layout::obp::Reference;

constexpr std::size_t short_name_bytes = 8;
constexpr std::size_t iob_triplets_at = 27;
constexpr int from_current_line = -1;  // X'FFFFFF'

void set_short_name(Bytes& data, ByteView name) {
    constexpr std::uint8_t ebcdic_blank = 0x40;
    for (std::size_t at = 0; at < short_name_bytes; ++at)
        data[at] = at < name.size() ? name[at] : ebcdic_blank;
}

// Turns both axes, whose rotations lie at `at` in degrees and minutes.
void turn_axes(Bytes& data, std::size_t at, int degrees) {
    constexpr int full_turn = 360 << 7;
    const int own = codecs::u16(data, at) == 0xFFFF ? 0 : codecs::u16(data, at);
    const int turned = (own + (degrees << 7)) % full_turn;
    overwrite(data, at, turned, 2);
    overwrite(data, at + 2, (turned + (90 << 7)) % full_turn, 2);
}

}  // namespace

void PlacedObjects::begin_page(const DataMap& map, PageEnvironment& environment) {
    map_ = &map;
    environment_ = &environment;
    image_control_.reset();
    in_text_object_ = false;
}

PagePoint PlacedObjects::point_at(Anchor anchor, int along, int down) const {
    return on_page({anchor.position.inline_position + along, anchor.position.baseline + down}, anchor.degrees,
                   *map_);
}

// A page cannot say -1, which stands for a default.
void PlacedObjects::set_point(std::size_t at, PagePoint point) {
    overwrite(data_, at, point.x == from_current_line ? 0 : point.x, 3);
    overwrite(data_, at + 3, point.y == from_current_line ? 0 : point.y, 3);
}

// MO:DCA, appendix C, triplet X'27'.
void PlacedObjects::add_turn(int degrees) {
    if (degrees == 0) return;
    put_triplet(data_, TripletId::position_migration,
                std::array{static_cast<std::uint8_t>(4 - degrees / 90)});
}

void PlacedObjects::take_object_reference(ByteView iob, ByteView name) {
    data_.assign(iob.begin(), iob.begin() + iob_triplets_at);
    for_each_triplet(iob.subspan(iob_triplets_at), [&](const Triplet& triplet) {
        const bool is_name = triplet.id == TripletId::qualified_name && !triplet.data.empty() &&
                             triplet.data[0] == layout::qualified_name::replace_first_name;
        if (triplet.id != TripletId::extended_local_id && !(is_name && !name.empty()))
            put_triplet(data_, triplet.id, triplet.data);
    });
    if (name.empty()) return;
    set_short_name(data_, name);
    constexpr std::size_t longest_name = 250;
    if (name.size() <= short_name_bytes) return;
    // It comes first, ahead of any triplet that gives another encoding.
    Bytes long_name;
    put_name_triplet(long_name, layout::qualified_name::replace_first_name,
                     name.first(std::min(name.size(), longest_name)));
    data_.insert(data_.begin() + iob_triplets_at, long_name.begin(), long_name.end());
}

void PlacedObjects::include(const Include& include, ByteView name, Anchor anchor, RecordPlace place) {
    page_.make_for(place);
    if (include.kind == Include::Kind::object) {
        take_object_reference(include.iob.data, name);
        place_object(anchor);
        return put_any_field(page_.bytes, FieldId::IOB, data_);
    }
    data_.assign(layout::include::rotation.offset, 0);
    set_short_name(data_, name.empty() ? include.name : name);
    set_point(layout::include::x.offset, point_at(anchor, include.inline_offset, include.baseline_offset));
    if (include.kind == Include::Kind::page_segment) {
        add_turn(anchor.degrees);
        return put_field(page_.bytes, FieldId::IPS, data_);
    }
    codecs::put(data_, axes_at(include.degrees) >> 16, 2);
    environment_->map_overlay(data_);
    put_field(page_.bytes, FieldId::IPO, data_);
}

void PlacedObjects::add(const Field& field, Anchor anchor, RecordPlace place) {
    using enum FieldId;
    if (field.id == PTX && in_text_object_ && !std::exchange(text_has_begun_, true) &&
        !environment_->text_conditions().empty()) {
        page_.make_for(place);
        put_any_field(page_.bytes, PTX, environment_->text_conditions());
    }
    if (field.id == BPT || field.id == EPT) in_text_object_ = field.id == BPT;
    if (field.id == BPT || field.id == BOG) text_has_begun_ = field.id == BOG;
    environment_->factor_up(field);

    data_.assign(field.data.begin(), field.data.end());
    // The job reader reports a field that is too short or too long.
    if (data_.size() >= layout_of(field.id).least_bytes && data_.size() <= most_field_data) {
        if (field.id == IPS) place_segment(anchor);
        if (field.id == IPO) place_overlay(anchor);
        if (field.id == IOB) place_object(anchor);
        if (field.id == OBP) place_area(anchor);
        if (field.id == IID) place_image(field, anchor);
        if (field.id == BII && data_.size() >= short_name_bytes) add_turn(anchor.degrees);
    }
    page_.origins.push_back({page_.bytes.size(), place, true});
    put_any_field(page_.bytes, field.id, data_);
    if (field.id == IOC && data_.size() >= 6) image_control_ = page_.bytes.size() - data_.size();
}

void PlacedObjects::place_segment(Anchor anchor) {
    const int along = layout::include::x.in(data_);
    const int down = layout::include::y.in(data_);
    const LinePosition position{along == from_current_line ? anchor.position.inline_position : along,
                                down == from_current_line ? anchor.position.baseline : down};
    set_point(layout::include::x.offset, on_page(position, anchor.degrees, *map_));
    if (!find_triplet(ByteView(data_).subspan(layout::include::rotation.offset),
                      TripletId::position_migration))
        add_turn(anchor.degrees);
}

void PlacedObjects::place_overlay(Anchor anchor) {
    const PagePoint line = point_at(anchor, 0, 0);
    const int x = layout::include::x.in(data_);
    const int y = layout::include::y.in(data_);
    set_point(layout::include::x.offset,
              {x == from_current_line ? line.x : x, y == from_current_line ? line.y : y});
    environment_->map_overlay(data_);
}

void PlacedObjects::place_object(Anchor anchor) {
    namespace iob = layout::iob;
    if (static_cast<Reference>(iob::reference.in(data_)) != Reference::current) return;
    const auto offset = [this](const Parameter& part) {
        return part.is_default_in(data_) ? 0 : part.in(data_);
    };
    set_point(iob::x.offset, point_at(anchor, offset(iob::x), offset(iob::y)));
    turn_axes(data_, iob::x_rotation.offset, anchor.degrees);
    data_[iob::reference.offset] = static_cast<std::uint8_t>(Reference::page);
}

void PlacedObjects::place_area(Anchor anchor) {
    namespace obp = layout::obp;
    const bool has_reference = obp::reference.present_in(data_);
    if (has_reference && static_cast<Reference>(obp::reference.in(data_)) != Reference::current) return;
    const PagePoint point = point_at(anchor, obp::x.in(data_), obp::y.in(data_));
    overwrite(data_, obp::x.offset, point.x, obp::x.size);
    overwrite(data_, obp::y.offset, point.y, obp::y.size);
    turn_axes(data_, obp::x_rotation.offset, anchor.degrees);
    if (has_reference) data_[obp::reference.offset] = static_cast<std::uint8_t>(Reference::page);
}

// An IM image's offset is in its own pels, whose size comes only with the IID.
void PlacedObjects::place_image(const Field& iid, Anchor anchor) {
    constexpr std::size_t units_at = 14;
    const auto control = std::exchange(image_control_, std::nullopt);
    if (!control || iid.data.size() < units_at + 4) return;
    const bool is_sideways = anchor.degrees % 180 != 0;
    for (const std::size_t axis : {0, 1}) {
        const int units = axis == 0 ? anchor.position.inline_position : anchor.position.baseline;
        const double points =
            units * ((axis == 0) != is_sideways ? map_->units.points_per_x : map_->units.points_per_y);
        const double pels =
            points / render::points_per_inch * codecs::u16(iid.data, units_at + 2 * axis) / 10;
        const std::size_t at = *control + 3 * axis;
        overwrite(page_.bytes, at, codecs::s24(page_.bytes, at) + std::llround(pels), 3);
    }
}

}  // namespace platen::engine::linedata
