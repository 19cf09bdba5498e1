#include "engine/linedata/marks/text_writer.hpp"

#include <algorithm>

#include "engine/datastream/modca/field_writer.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::uint8_t chained_bit = 1;

void set_two_bytes(std::uint8_t* at, std::size_t value) {
    at[0] = static_cast<std::uint8_t>(value >> 8);
    at[1] = static_cast<std::uint8_t>(value);
}

}  // namespace

void TextWriter::reset() {
    in_object_ = false;
    field_start_.reset();
    adjustment_.clear();
    variable_space_.clear();
}

void TextWriter::begin_line(const Descriptor& descriptor, int baseline, RecordPlace place) {
    if (page_.origins.empty() || page_.origins.back().is_copy ||
        page_.origins.back().place.number != place.number)
        page_.make_for(place);
    if (!std::exchange(in_object_, true)) {
        put_field(page_.bytes, FieldId::BPT);
        font_ = default_font_id;
        degrees_ = 0;
        baseline_.reset();
        color_.clear();
        named_color_.reset();
        if (!adjustment_.empty()) add_control(ControlType::SIA, adjustment_);
        if (!variable_space_.empty()) add_control(ControlType::SVI, variable_space_);
    }
    if (descriptor.degrees != degrees_) {
        degrees_ = descriptor.degrees;
        baseline_.reset();
        std::uint8_t* const axes = add_control(ControlType::STO, 4);
        set_two_bytes(axes, degrees_ << 7);
        set_two_bytes(axes + 2, (degrees_ + 90) % 360 << 7);
    }
    if (descriptor.named_color != named_color_ || descriptor.color != color_) set_color(descriptor);
    if (std::exchange(baseline_, baseline) != baseline) add_number(ControlType::AMB, baseline);
}

void TextWriter::set_color(const Descriptor& descriptor) {
    constexpr std::uint16_t device_default = 0xFF07;
    color_ = descriptor.color;
    named_color_ = descriptor.named_color;
    if (color_.empty()) {
        set_two_bytes(add_control(ControlType::STC, 2), named_color_.value_or(device_default));
        return;
    }
    const ControlSyntax& syntax = syntax_of(ControlType::SEC);
    const std::size_t size = std::clamp<std::size_t>(color_.size(), syntax.least, syntax.most);
    std::copy_n(color_.begin(), std::min(size, color_.size()), add_control(ControlType::SEC, size));
}

void TextWriter::move_to(int inline_position) {
    add_number(ControlType::AMI, inline_position);
}

void TextWriter::set_font(std::uint8_t id) {
    if (std::exchange(font_, id) != id) *add_control(ControlType::SCFL, 1) = id;
}

void TextWriter::add_number(ControlType type, int value) {
    set_two_bytes(add_control(type, 2), static_cast<std::uint16_t>(std::clamp(value, -0x8000, 0x7FFF)));
}

void TextWriter::add_control(ControlType type, ByteView data) {
    std::ranges::copy(data, add_control(type, data.size()));
}

std::uint8_t* TextWriter::add_control(ControlType type, std::size_t size) {
    Bytes& bytes = page_.bytes;
    if (field_start_ && bytes.size() - *field_start_ + 2 + size > most_field_data) end_field();
    if (!field_start_) {
        constexpr std::array<std::uint8_t, 2> prefix{0x2B, 0xD3};
        field_start_ = bytes.size();
        put_field(bytes, FieldId::PTX, prefix);
    }
    last_control_ = bytes.size();
    bytes.resize(last_control_ + 2 + size);
    bytes[last_control_] = static_cast<std::uint8_t>(2 + size);
    bytes[last_control_ + 1] = static_cast<std::uint8_t>(type) | chained_bit;
    return bytes.data() + last_control_ + 2;
}

void TextWriter::end_field() {
    if (!field_start_) return;
    Bytes& bytes = page_.bytes;
    bytes[last_control_ + 1] ^= chained_bit;
    set_two_bytes(&bytes[*field_start_ + 1], bytes.size() - *field_start_ - 1);
    field_start_.reset();
}

void TextWriter::keep_spacing(const TextPiece& control) {
    if (control.kind != TextPiece::Kind::control || control.data.size() > syntax_of(control.type).most ||
        control.data.size() < 2)
        return;
    if (control.type == ControlType::SIA) adjustment_.assign(control.data.begin(), control.data.end());
    if (control.type == ControlType::SVI) variable_space_.assign(control.data.begin(), control.data.end());
}

void TextWriter::end_object() {
    end_field();
    if (std::exchange(in_object_, false)) put_field(page_.bytes, FieldId::EPT);
}

}  // namespace platen::engine::linedata
