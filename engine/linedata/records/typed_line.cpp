#include "engine/linedata/records/typed_line.hpp"

#include <algorithm>
#include <utility>

#include "engine/linedata/records/encoding.hpp"

namespace platen::engine::linedata {
namespace {

constexpr std::size_t tab_columns = 8;
constexpr std::size_t most_strikes = 8;  // in one column; a further one moves on

}  // namespace

TypedLine::TypedLine(RecordForm::Family family)
    : is_utf8_(family == RecordForm::Family::utf8),
      blank_(family == RecordForm::Family::ebcdic ? ebcdic_blank_code : ' '),
      tab_(family == RecordForm::Family::ebcdic ? 0x05 : '\t'),
      backspace_(family == RecordForm::Family::ebcdic ? 0x16 : '\b'),
      underscore_(family == RecordForm::Family::ebcdic ? 0x6D : '_'),
      layers_(1) {}

bool TypedLine::has_controls(ByteView text) const {
    return std::ranges::any_of(text, [&](std::uint8_t code) {
        return code == 0 || code == tab_ || code == backspace_ || code == '\f' || code == '\r';
    });
}

std::span<const TypedLine::Pass> TypedLine::type(ByteView text) {
    passes_.clear();
    form_feeds_ = 0;
    start_ = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t first = at++;
        const std::uint8_t code = text[first];
        if (code == blank_ || code == 0) {
            ++column_;
        } else if (code == tab_) {
            column_ += tab_columns - column_ % tab_columns;
        } else if (code == backspace_) {
            column_ -= column_ == 0 ? 0 : 1;
        } else if (code == '\r' || code == '\f') {
            end_pass(first);
            if (code == '\f') ++form_feeds_;
            start_ = at;
        } else {
            while (is_utf8_ && at < text.size() && (text[at] & 0xC0) == 0x80) ++at;
            strike(text.subspan(first, at - first));
        }
    }
    end_pass(text.size());
    if (passes_.empty() || form_feeds_ != 0) passes_.push_back({form_feeds_, start_, text.size(), {}});
    return passes_;
}

// The same character again adds nothing. An underscore gives way, so that the words stay in one pass.
void TypedLine::strike(ByteView character) {
    for (std::size_t layer = 0;; ++layer) {
        if (layer == most_strikes) {
            layer = 0;
            ++column_;
        }
        if (layer == layers_.size()) layers_.emplace_back();
        if (layers_[layer].size() <= column_) layers_[layer].resize(column_ + 1);
        ByteView& cell = layers_[layer][column_];
        if (cell.empty() || std::ranges::equal(cell, character)) {
            cell = character;
            break;
        }
        if (cell[0] == underscore_) std::swap(cell, character);
    }
    ++column_;
}

void TypedLine::end_pass(std::size_t end) {
    for (std::vector<ByteView>& layer : layers_) {
        if (layer.empty()) break;
        Bytes& text = passes_.emplace_back(Pass{std::exchange(form_feeds_, 0), start_, end, {}}).text;
        text.reserve(layer.size());
        for (const ByteView cell : layer) {
            if (cell.empty()) text.push_back(blank_);
            for (const std::uint8_t code : cell) text.push_back(code);
        }
        layer.clear();
    }
    column_ = 0;
}

}  // namespace platen::engine::linedata
