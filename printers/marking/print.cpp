#include "printers/marking/print.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "codecs/base/error.hpp"

namespace platen::printers {
namespace {

using codecs::Bitmap;
using Word = Bitmap::Word;

/// The print a row of pels at a time, from the top, as a packed row for each of the 25 samples.
class PrintedRows {
public:
    PrintedRows(const Spot& spot, const Bitmap& raster)
        : raster_(raster),
          reach_(spot.reach()),
          words_(raster.words_per_row()),
          flip_(spot.writing() == Writing::white ? ~Word{0} : 0),
          written_(words_ + 2),
          samples_(Spot::samples * words_) {
        for (int sample = 0; sample < Spot::samples; ++sample) {
            for (const Spot::Run& run : spot.covering(sample)) {
                const std::pair span(run.first, run.last);
                const auto index = std::find(spans_.begin(), spans_.end(), span) - spans_.begin();
                if (index == std::ssize(spans_)) spans_.push_back(span);
                covering_[sample].push_back({run.row, static_cast<std::size_t>(index)});
            }
        }
        spread_.resize((2 * reach_ + 1) * spans_.size() * words_);
        for (int y = 0; y < reach_; ++y) spread_row(y);
    }

    /// Moves to the next row; false if the samples are those of the row before.
    bool advance() {
        ++y_;
        const int newest = y_ + reach_;
        spread_row(newest);
        const bool repeats = y_ > 0 && newest < raster_.height() &&
                             std::ranges::equal(raster_.row(newest), raster_.row(newest - 1));
        repeated_rows_ = repeats ? repeated_rows_ + 1 : 0;
        if (repeated_rows_ > 2 * reach_) return false;

        for (int sample = 0; sample < Spot::samples; ++sample) {
            const std::span<Word> out(samples_.data() + sample * words_, words_);
            std::ranges::fill(out, 0);
            for (const Cover& cover : covering_[sample]) {
                const Word* spread = spread_of(y_ + cover.row, cover.span);
                for (std::size_t i = 0; i < out.size(); ++i) out[i] |= spread[i];
            }
            for (Word& word : out) word ^= flip_;
            out.back() &= raster_.last_word_mask();
        }
        return true;
    }

    /// Bit x tells whether this sample of pel x is black.
    [[nodiscard]] std::span<const Word> black(int sample) const {
        return {samples_.data() + sample * words_, words_};
    }

private:
    struct Cover {
        int row;
        std::size_t span;
    };

    Word* spread_of(int y, std::size_t span) {
        const int slots = 2 * reach_ + 1;
        return spread_.data() + ((y + slots) % slots * spans_.size() + span) * words_;
    }

    /// For each span of columns, finds the pels of row `y` that have a written pel within it.
    void spread_row(int y) {
        std::ranges::fill(written_, 0);
        if (y < raster_.height()) {
            std::ranges::transform(raster_.row(y), written_.begin() + 1,
                                   [this](Word word) { return word ^ flip_; });
            written_[words_] &= raster_.last_word_mask();
        }
        const Word* in = written_.data();
        for (std::size_t span = 0; span < spans_.size(); ++span) {
            const std::span<Word> out(spread_of(y, span), words_);
            std::ranges::fill(out, 0);
            for (int dx = spans_[span].first; dx <= spans_[span].second; ++dx) {
                const Word* low = dx < 0 ? in : in + 1;
                const int shift = dx & 63;
                for (std::size_t i = 0; i < out.size(); ++i) {
                    out[i] |= low[i] >> shift | low[i + 1] << 1 << (63 - shift);
                }
            }
        }
    }

    const Bitmap& raster_;
    int reach_;
    std::size_t words_;
    Word flip_;
    int y_ = -1;
    int repeated_rows_ = 0;
    std::vector<std::pair<int, int>> spans_;
    std::array<std::vector<Cover>, Spot::samples> covering_;
    std::vector<Word> written_;  // one row, between two empty words
    std::vector<Word> spread_;   // a ring of rows, each once for every span
    std::vector<Word> samples_;
};

/// Eight bits as eight bytes, each 0 or 1.
constexpr Word bits_to_bytes(Word bits) {
    return (((bits & 0x7F) * 0x0002040810204081) & 0x0101010101010101) | (bits & 0x80) << 49;
}

/// The greys of the 64 pels in word `i` of the row.
std::array<std::uint8_t, 64> greys_of_word(const PrintedRows& rows, std::size_t i) {
    // Each pel's count of black samples, a binary digit to a word.
    std::array<Word, 5> digits{};
    for (int sample = 0; sample < Spot::samples; ++sample) {
        Word carry = rows.black(sample)[i];
        for (Word& digit : digits) {
            const Word next = digit & carry;
            digit ^= carry;
            carry = next;
        }
    }
    std::array<std::uint8_t, 64> greys{};
    for (int first = 0; first < 64; first += 8) {
        Word counts = 0;
        for (std::size_t place = 0; place < digits.size(); ++place) {
            counts |= bits_to_bytes(digits[place] >> first) << place;
        }
        std::memcpy(&greys[first], &counts, sizeof counts);
    }
    for (std::uint8_t& grey : greys) {
        grey = static_cast<std::uint8_t>(255 - (grey * 255 + Spot::samples / 2) / Spot::samples);
    }
    return greys;
}

}  // namespace

void print_in_grey(const Spot& spot, const Bitmap& raster, codecs::Pixmap& print) {
    print.reset(raster.width(), raster.height(), codecs::ColorModel::grey);
    if (raster.empty()) return;
    PrintedRows rows(spot, raster);
    for (int y = 0; y < raster.height(); ++y) {
        const std::span<std::uint8_t> out = print.row(y);
        if (!rows.advance()) {
            std::ranges::copy(print.row(y - 1), out.begin());
            continue;
        }
        for (std::size_t x = 0; x < out.size(); x += 64) {
            const auto greys = greys_of_word(rows, x / 64);
            std::copy_n(greys.begin(), std::min(greys.size(), out.size() - x), &out[x]);
        }
    }
}

Bitmap print_magnified(const Spot& spot, const Bitmap& raster) {
    Bitmap print(raster.width() * Spot::grid, raster.height() * Spot::grid);
    if (raster.empty()) return print;
    PrintedRows rows(spot, raster);
    for (int y = 0; y < raster.height(); ++y) {
        rows.advance();
        for (int sample = 0; sample < Spot::samples; ++sample) {
            int first = 0;
            for (Word word : rows.black(sample)) {
                for (; word != 0; word &= word - 1) {
                    print.set((first + std::countr_zero(word)) * Spot::grid + sample % Spot::grid,
                              y * Spot::grid + sample / Spot::grid);
                }
                first += 64;
            }
        }
    }
    return print;
}

std::uint64_t wrong_samples(const Spot& spot, const Bitmap& artwork, const Bitmap& raster) {
    if (artwork.width() != raster.width() || artwork.height() != raster.height()) {
        throw codecs::Error(codecs::ErrorKind::usage, "the artwork and the raster differ in size");
    }
    if (raster.empty()) return 0;
    std::uint64_t wrong = 0;
    PrintedRows rows(spot, raster);
    for (int y = 0; y < raster.height(); ++y) {
        rows.advance();
        const std::span<const Word> meant = artwork.row(y);
        for (int sample = 0; sample < Spot::samples; ++sample) {
            const std::span<const Word> black = rows.black(sample);
            for (std::size_t i = 0; i < meant.size(); ++i) {
                if (black[i] != meant[i]) wrong += std::popcount(black[i] ^ meant[i]);
            }
        }
    }
    return wrong;
}

double print_error(const Spot& spot, const Bitmap& artwork, const Bitmap& raster) {
    const std::uint64_t meant = std::max<std::uint64_t>(artwork.count_black(), 1) * Spot::samples;
    return static_cast<double>(wrong_samples(spot, artwork, raster)) / static_cast<double>(meant);
}

}  // namespace platen::printers
