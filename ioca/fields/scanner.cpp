#include "ioca/fields/scanner.hpp"

#include <algorithm>

namespace platen::ioca {
namespace {

using namespace std::string_view_literals;

// Three fields in a row seldom arise by chance.
constexpr int convincing_run = 3;

constexpr std::string_view end_content_bytes = "\x93\x00"sv;
constexpr std::string_view end_segment_bytes = "\x71\x00"sv;

}  // namespace

std::optional<SegmentField> FieldScanner::frame(std::size_t position) const {
    const ByteView rest = codecs::tail(bytes_, position);
    if (rest.size() < 2) return std::nullopt;
    const bool swapped = carrier_ == Carrier::segment && rest[1] == extended_format &&
                         find_layout(Code{rest[0]}) == nullptr &&
                         find_layout(static_cast<Code>(extended_format << 8 | rest[0])) != nullptr;
    const std::size_t width = rest[0] == extended_format || swapped ? 2 : 1;
    if (rest.size() < 2 * width) return std::nullopt;

    SegmentField field;
    field.code =
        static_cast<Code>(swapped ? extended_format << 8 | rest[0] : codecs::unsigned_at(rest, 0, width));
    field.layout = find_layout(field.code, carrier_);
    field.position = position;
    field.data_position = position + 2 * width;
    field.length = codecs::unsigned_at(rest, width, width);
    field.data = rest.subspan(2 * width, std::min(field.length, rest.size() - 2 * width));
    if (swapped) field.flaw = Flaw::swapped_code;
    if (field.data.size() < field.length) field.flaw = Flaw::cut_short;
    return field;
}

bool FieldScanner::fields_follow(std::size_t position, int count) const {
    for (; count > 0 && position < bytes_.size(); --count) {
        const auto field = frame(position);
        if (!field || field->layout == nullptr) return false;
        if (field->length > field->layout->length.high) return false;
        if (field->flaw == Flaw::cut_short) return count == 1;
        if (field->code == Code::end_segment) break;
        position = field->end();
    }
    return true;
}

// Where the End fields at the very end of the bytes begin.
std::size_t FieldScanner::start_of_trailer(std::size_t least) const {
    std::string_view text = codecs::as_text(bytes_).substr(least);
    for (const std::string_view last : {end_segment_bytes, end_content_bytes}) {
        if (text.ends_with(last)) text.remove_suffix(last.size());
    }
    return least + text.size();
}

std::size_t FieldScanner::end_of_bare_data(std::size_t position) const {
    const std::string_view text = codecs::as_text(bytes_);
    for (std::size_t at = position; at < text.size(); ++at) {
        for (const std::string_view closing :
             {"\x93\x00\x71\x00"sv, "\x8D\x00\x93\x00"sv, "\x8D\x00\x8C\x00\xB5"sv, "\x8F\x00\xFE\x92"sv,
              "\x8F\x00\xFE\x9C"sv}) {
            if (text[at] == closing[0] && text.substr(at).starts_with(closing)) return at;
        }
    }
    return start_of_trailer(position);
}

SegmentField FieldScanner::junk() const {
    std::size_t end = position_ + 1;
    while (!fields_follow(end, convincing_run)) ++end;
    SegmentField field;
    field.position = field.data_position = position_;
    field.data = bytes_.subspan(position_, end - position_);
    field.flaw = Flaw::junk;
    return field;
}

void FieldScanner::mend(SegmentField& field) const {
    const auto end_at = [&](std::size_t end, Flaw flaw) {
        field.data = bytes_.subspan(field.data_position, end - field.data_position);
        field.flaw = flaw;
    };
    const Range lengths = field.layout->length;
    if (field.code == Code::image_data && field.length == 0 && !fields_follow(field.end(), convincing_run)) {
        end_at(end_of_bare_data(field.data_position), Flaw::bare_data);
    } else if (field.length > lengths.high && !(field.flaw == Flaw::none && fields_follow(field.end(), 1))) {
        // The length is wrong, and the field may well be of a legal one.
        for (std::size_t size = lengths.low; size <= lengths.high && size < field.data.size(); ++size) {
            if (fields_follow(field.data_position + size, convincing_run)) {
                return end_at(field.data_position + size, Flaw::overlong);
            }
        }
    } else if (field.end() == bytes_.size() && codecs::as_text(field.data).ends_with("\x93\x00\x71\x00"sv)) {
        end_at(end_of_bare_data(field.data_position), Flaw::overlong);
    }
}

std::optional<SegmentField> FieldScanner::next() {
    if (position_ >= bytes_.size()) return std::nullopt;
    std::optional<SegmentField> field;
    if (carrier_ == Carrier::descriptor && position_ == 0) {
        const Layout& layout = layout_of(Code::descriptor);
        const std::size_t size = std::min<std::size_t>(layout.length.low, bytes_.size());
        field = SegmentField{&layout, layout.code, 0, 0, size, bytes_.first(size)};
    } else if ((field = frame(position_)) && field->layout != nullptr) {
        mend(*field);
    } else if (field && field->flaw == Flaw::none && fields_follow(field->end(), 1)) {
        field->flaw = Flaw::unknown;
    } else {
        field = junk();
    }
    position_ = field->end();
    return field;
}

}  // namespace platen::ioca
