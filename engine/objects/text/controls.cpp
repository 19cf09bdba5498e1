#include "engine/objects/text/controls.hpp"

#include <algorithm>

namespace platen::engine {

codecs::ByteView ControlReader::take(std::size_t count) {
    const codecs::ByteView bytes = text_.subspan(at_, std::min(count, text_.size() - at_));
    at_ += bytes.size();
    return bytes;
}

TextPiece ControlReader::next_unchained() {
    if (at_ == text_.size()) return {.position = at_};
    if (text_.size() - at_ < 2 || !prefix_at(at_)) {
        return take_up_to_prefix(chained_ ? TextPiece::Kind::broken : TextPiece::Kind::characters);
    }
    at_ += 2;
    if (chained_) return {.kind = TextPiece::Kind::needless_prefix, .position = at_ - 2};
    const std::size_t rest = text_.size() - at_;
    if (rest < 2 || text_[at_] < 2 || text_[at_] > rest) return take_up_to_prefix(TextPiece::Kind::broken);
    return take_control(text_[at_]);
}

// X'2B' alone is a character: it is the plus sign of every ASCII code page.
TextPiece ControlReader::take_up_to_prefix(TextPiece::Kind kind) {
    const std::size_t start = at_;
    at_ = std::min(codecs::as_text(text_).find("\x2B\xD3", start), text_.size());
    chained_ = false;
    return {.kind = kind, .position = start, .data = text_.subspan(start, at_ - start)};
}

}  // namespace platen::engine
