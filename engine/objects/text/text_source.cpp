#include "engine/objects/text/text_source.hpp"

#include <functional>

namespace platen::engine {

std::uint64_t TextSource::offset_of(const std::uint8_t* byte, const TextPiece& piece) const {
    const ByteView all = bytes();
    const std::less<> before;
    if (before(byte, all.data()) || !before(byte, all.data() + all.size())) return offset_of(piece);
    return data_.file_offset(start_ + (byte - all.data()));
}

void TextSource::report(const Rule& rule, const TextPiece& piece, std::string message,
                        std::string action) const {
    const std::string_view title = piece.kind == TextPiece::Kind::control ? syntax_of(piece.type).title : "";
    findings_.add(rule, {.offset = offset_of(piece),
                         .field = title.empty() ? title_of(FieldId::PTX) : std::string(title),
                         .message = std::move(message),
                         .action = std::move(action)});
}

}  // namespace platen::engine
