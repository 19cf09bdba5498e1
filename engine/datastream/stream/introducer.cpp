#include "engine/datastream/stream/introducer.hpp"

#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {
namespace {

// Text nearly always starts with an escape sequence, and a position has just its parameters' length. Both
// would read as an extension.
bool has_no_room_for_extension(const Field& field) {
    return field.id == FieldId::PTX
               ? codecs::as_text(field.data).starts_with("\x2B\xD3")
               : field.id == FieldId::OBP && field.data.size() == layout_of(field.id).fixed_bytes;
}

}  // namespace

IntroducerOptions introducer_options_of(const Field& field, std::uint8_t flags) {
    const ByteView data = field.data;
    const bool is_extended = (flags & extension_flag) != 0;
    const bool is_padded = (flags & padding_flag) != 0;
    std::size_t extension = 0;
    std::size_t padding = 0;
    bool is_possible = !data.empty();
    if (is_extended && is_possible) {
        extension = data[0];
        is_possible = extension != 0 && !has_no_room_for_extension(field);
    }
    if (is_padded && is_possible) {
        constexpr std::size_t long_form = 3;
        const bool is_long = data.back() == 0;
        padding = !is_long                  ? data.back()
                  : data.size() < long_form ? 0
                                            : codecs::u16(data, data.size() - long_form);
        is_possible = !is_long || padding >= long_form;
    }
    return {extension, padding, is_possible && extension + padding <= data.size()};
}

}  // namespace platen::engine
