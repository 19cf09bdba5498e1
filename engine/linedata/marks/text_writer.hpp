// Writes presentation text into a page: chained controls, in as few text objects and fields as can be.
#pragma once

#include "engine/linedata/output/made_fields.hpp"
#include "engine/linedata/pagedef/descriptors.hpp"
#include "engine/objects/text/controls.hpp"

namespace platen::engine::linedata {

class TextWriter {
public:
    /// The most bytes of one string. It is even, so that no pair of bytes is parted.
    static constexpr std::size_t longest_string = 252;

    /// `page` must outlive it.
    explicit TextWriter(MadeFields& page) : page_(page) {}

    /// Forgets all, for a new page.
    void reset();
    /// Opens a text object if none is open, and moves to this baseline, with the descriptor's orientation and
    /// colour. Those below need an open object.
    void begin_line(const Descriptor& descriptor, int baseline, RecordPlace place);
    void move_to(int inline_position);
    void set_font(std::uint8_t id);
    /// Adds a string of `size` bytes, for the caller to fill.
    [[nodiscard]] std::uint8_t* add_string(std::size_t size) { return add_control(ControlType::TRN, size); }
    void begin_suppression(std::uint8_t id) { *add_control(ControlType::BSU, 1) = id; }
    void end_suppression(std::uint8_t id) { *add_control(ControlType::ESU, 1) = id; }

    /// Ends the open field, so that a PTX of the user's can follow in the same object.
    void end_field();
    /// Keeps the spacing that a PTX of the user's sets, for the text objects that follow.
    void keep_spacing(const TextPiece& control);
    /// Ends the text object, if one is open.
    void end_object();

private:
    [[nodiscard]] std::uint8_t* add_control(ControlType type, std::size_t size);
    void add_control(ControlType type, ByteView data);
    void add_number(ControlType type, int value);
    void set_color(const Descriptor& descriptor);

    MadeFields& page_;
    bool in_object_ = false;
    std::optional<std::size_t> field_start_;
    std::size_t last_control_ = 0;
    // What the open object has set.
    std::uint8_t font_ = default_font_id;
    int degrees_ = 0;
    std::optional<int> baseline_;
    Bytes color_;
    std::optional<std::uint16_t> named_color_;
    // The parameters of the user's last SIA and SVI.
    Bytes adjustment_;
    Bytes variable_space_;
};

}  // namespace platen::engine::linedata
