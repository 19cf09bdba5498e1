#include "codecs/abic/abic.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "codecs/abic/q_coder.hpp"
#include "codecs/base/error.hpp"
#include "codecs/bits/pel_span.hpp"
#include "codecs/bits/row_collector.hpp"

namespace platen::codecs {
namespace abic {
namespace {

using Word = Bitmap::Word;

/// Some pels of a row, with their neighbours. Pel i has bits i to i + 4 of `above`, and i and i + 1 of the
/// row when that is put after `left`.
struct Stretch {
    int x;
    int count;
    Word above;
    Word left;
};

/// The pels coded lately, as one sequence. White between the rows makes the zero edge rule.
class History {
public:
    History(int width, AbicEdge edge)
        : width_(width),
          gap_(edge == AbicEdge::zero ? reach : 0),
          lead_(width + gap_ + reach),
          // A stretch must not be among its own neighbours above.
          longest_(std::clamp(width + gap_ - reach, 1, 64 - 2 * reach)),
          words_(static_cast<std::size_t>(lead_) / 16 + 512) {}

    /// Goes through the next row. `code(stretch)` gives the stretch's pels.
    template <typename Code>
    void walk_row(const Code& code) {
        if (static_cast<std::size_t>(done_ + 2 * std::int64_t{lead_}) / 64 + 2 > words_.size())
            forget_old_rows();
        Word left = pels_from(words_.data(), done_ + lead_ - reach) & first_pels(reach);
        for (int x = 0; x < width_; x += longest_) {
            const int count = std::min(longest_, width_ - x);
            const Word pels = code(Stretch{x, count, pels_from(words_.data(), done_ + x), left});
            if (pels != 0) add_pels(words_.data(), done_ + lead_ + x, pels);
            left = (pels << reach | left) >> count;
        }
        done_ += width_ + gap_;
    }

private:
    static constexpr int reach = 2;

    void forget_old_rows() {
        std::fill(std::shift_left(words_.begin(), words_.end(), done_ / 64), words_.end(), 0);
        done_ %= 64;
    }

    int width_;
    int gap_;
    int lead_;  // white before the first pel
    int longest_;
    std::int64_t done_ = 0;
    std::vector<Word> words_;
};

class Contexts {
public:
    static constexpr unsigned all_black = 127;

    Contexts() { estimates_.fill(first_estimate); }

    [[nodiscard]] static unsigned number(Word above, Word left) {
        return static_cast<unsigned>((above & 31) | (left & 3) << 5);
    }
    [[nodiscard]] Estimate& operator[](unsigned context) { return estimates_[context]; }

private:
    std::array<Estimate, all_black + 1> estimates_;
};

/// A bit for each pel that has a set bit among its five in `above`.
Word any_of_five(Word above) {
    const Word pairs = above | above >> 1;
    return pairs | pairs >> 2 | above >> 4;
}

void encode_stretch(const Stretch& stretch, Word pels, Contexts& contexts, QEncoder& coder) {
    Word above = stretch.above;
    Word row = pels << 2 | stretch.left;
    if ((above | row) == 0) return coder.put_run(contexts[0], 0, stretch.count);
    // Most pels are of one colour with all their neighbours, and go in runs.
    Word busy =
        (any_of_five(above) | row | row >> 1 | pels) & (any_of_five(~above) | ~(row & row >> 1 & pels));
    busy &= first_pels(stretch.count);
    for (int rest = stretch.count;;) {
        const int quiet = std::countr_zero(busy | Word{1} << rest);
        const unsigned colour = row & 1;
        coder.put_run(contexts[colour * Contexts::all_black], colour, quiet);
        if (busy == 0) return;
        const int count = std::countr_one(busy >> quiet);
        above >>= quiet;
        row >>= quiet;
        for (int pel = 0; pel < count; ++pel, above >>= 1, row >>= 1) {
            coder.put(contexts[Contexts::number(above, row)], row >> 2 & 1);
        }
        busy >>= quiet + count;
        rest -= quiet + count;
    }
}

// Out of line and on a copy of the coder, so that all its state has registers.
[[gnu::noinline]] Word decode_stretch(const Stretch& stretch, Contexts& contexts, QDecoder& shared_coder) {
    QDecoder coder = shared_coder;
    Word above = stretch.above;
    Word pels = stretch.left << 62;  // each new pel enters at the top
    for (Word rest = stretch.count; rest > 0; --rest, above >>= 1) {
        unsigned context = Contexts::number(above, pels >> 62);
        if (((context + 1) & (Contexts::all_black - 1)) == 0 && contexts[context].mps == (context & 1)) {
            // All seven are of one colour. The context stays while the pels above do, and the MPS comes.
            const Word colour = 0 - (above & 1);
            const Word most = std::countr_zero((above ^ colour) >> 4 | Word{1} << rest);
            const Word run = coder.get_run(contexts[context], static_cast<std::uint32_t>(most));
            pels = (pels ^ colour) >> run ^ colour;
            above >>= run;
            rest -= run;
            if (rest == 0) break;
            context = Contexts::number(above, colour);
        }
        pels = pels >> 1 | Word{coder.get(contexts[context])} << 63;
    }
    shared_coder = coder;
    return pels >> (64 - stretch.count);
}

/// The data up to a pair of bytes that the four spacer bits keep an encoder from writing.
ByteView possible_part(ByteView data) {
    const auto pair =
        std::ranges::adjacent_find(data, [](int byte, int next) { return byte == 0xFF && next >= 0x90; });
    return {data.begin(), pair};
}

}  // namespace
}  // namespace abic

Bytes encode_abic(const Bitmap& bitmap, AbicEdge edge) {
    Bytes out;
    abic::QEncoder coder(out);
    abic::Contexts contexts;
    abic::History history(bitmap.width(), edge);
    for (int y = 0; y < bitmap.height(); ++y) {
        const Bitmap::Word* const row = bitmap.row(y).data();
        history.walk_row([&](const abic::Stretch& stretch) {
            const Bitmap::Word pels = pels_from(row, stretch.x) & first_pels(stretch.count);
            abic::encode_stretch(stretch, pels, contexts, coder);
            return pels;
        });
    }
    coder.flush();
    return out;
}

DecodedBitmap decode_abic(ByteView data, int width, int height, AbicEdge edge, const Limits& limits) {
    if (width < 1 || height < 1) throw Error(ErrorKind::usage, "ABIC needs the picture's width and height");
    RowCollector rows(width, height, limits);
    const ByteView usable = abic::possible_part(data);
    const std::uint64_t usable_bits = 8 * std::uint64_t{usable.size()};
    constexpr std::uint64_t slack = 32;  // an encoder may leave out final zeros, or add some
    abic::QDecoder coder(usable);
    abic::Contexts contexts;
    abic::History history(width, edge);
    int sure_rows = 0;
    for (int y = 0; y < height; ++y) {
        Bitmap::Word* const row = rows.row(y).data();
        history.walk_row([&](const abic::Stretch& stretch) {
            const Bitmap::Word pels = abic::decode_stretch(stretch, contexts, coder);
            if (pels != 0) add_pels(row, stretch.x, pels);
            return pels;
        });
        if (coder.position() <= usable_bits) sure_rows = y + 1;
        if (coder.position() <= usable_bits + slack && !usable.empty()) continue;
        rows.through(y).fill(0, sure_rows, width, y + 1, false);
        rows.fault(
            sure_rows, usable_bits,
            usable.size() < data.size() ? "no Q-coder writes these two bytes" : "the data ends within a row");
        return rows.finish(sure_rows, usable_bits, StreamEnd::broken);
    }
    const ByteView rest = tail(data, (coder.position() + slack) / 8);
    const bool more = std::ranges::any_of(rest, [](int byte) { return byte != 0; });
    return rows.finish(height, coder.position(), more ? StreamEnd::more_data : StreamEnd::marked);
}

}  // namespace platen::codecs
