// The Q-coder: an adaptive binary arithmetic coder that needs no multiplication. The less probable symbol
// (LPS) takes the bottom Qe of the interval, and the more probable one (MPS) the rest.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "codecs/base/bytes.hpp"

namespace platen::codecs::abic {

/// What a context has learnt.
struct Estimate {
    std::uint16_t qe = 0;
    std::uint8_t mps = 0;
    std::uint8_t step = 0;  ///< 2 * k + mps
};

/// By step: the estimate after a renormalising MPS, and after an LPS.
inline constexpr auto next_estimates = [] {
    constexpr std::array<std::uint16_t, 30> qe{0xAC1, 0xA81, 0xA01, 0x901, 0x701, 0x681, 0x601, 0x501,
                                               0x481, 0x441, 0x381, 0x301, 0x2C1, 0x281, 0x241, 0x181,
                                               0x121, 0x0E1, 0x0A1, 0x071, 0x059, 0x053, 0x027, 0x017,
                                               0x013, 0x00B, 0x007, 0x005, 0x003, 0x001};
    constexpr std::array<int, 30> back{0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2,
                                       2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 3, 2, 3, 2};
    const auto estimate = [&](int k, int mps) {
        return Estimate{qe[k], static_cast<std::uint8_t>(mps), static_cast<std::uint8_t>(2 * k + mps)};
    };
    std::array<std::array<Estimate, 2>, 60> next{};
    for (int step = 0; step < 60; ++step) {
        const int k = step / 2;
        next[step] = {estimate(std::min(k + 1, 29), step % 2),
                      estimate(k - back[k], k == 0 ? 1 - step : step % 2)};
    }
    return next;
}();

/// k = 0 and MPS 0.
inline constexpr Estimate first_estimate = next_estimates[1][1];

/// The interval is doubled until it is at least this, which stands for 0.75.
inline constexpr std::uint32_t least_interval = 0x1000;
inline constexpr int fraction_bits = 12;

[[nodiscard]] inline int doublings_for(std::uint32_t interval) {
    return fraction_bits + 1 - static_cast<int>(std::bit_width(interval | 1));  // spares a test for 0
}

class QEncoder {
public:
    explicit QEncoder(Bytes& out) : out_(&out) {}

    void put(Estimate& estimate, unsigned symbol) {
        const std::uint32_t qe = estimate.qe;
        const unsigned is_lps = symbol ^ estimate.mps;
        const std::uint32_t mps_mask = is_lps - 1;
        code_ += qe & mps_mask;
        interval_ = qe ^ ((qe ^ (interval_ - qe)) & mps_mask);
        if (interval_ >= least_interval) return;
        estimate = next_estimates[estimate.step][is_lps];
        const int doublings = doublings_for(interval_);
        interval_ <<= doublings;
        shift(doublings);
    }

    /// The same as `count` puts, but the MPSs between two renormalisations go at once.
    void put_run(Estimate& estimate, unsigned symbol, std::uint32_t count) {
        while (count > 0) {
            if (symbol == estimate.mps) {
                const std::uint32_t room = interval_ - least_interval;
                const std::uint32_t plain = count * estimate.qe <= room ? count : room / estimate.qe;
                code_ += plain * estimate.qe;
                interval_ -= plain * estimate.qe;
                count -= plain;
                if (count == 0) return;
            }
            put(estimate, symbol);
            --count;
        }
    }

    /// Sends the code until its fraction bits are out.
    void flush() {
        for (int owed = fraction_bits + spacer_bits + 8 - wait_; owed > 0; owed -= wait_) shift(wait_);
    }

private:
    static constexpr int spacer_bits = 4;

    void shift(int count) {
        while (count >= wait_) {
            count -= wait_;
            const std::uint32_t full = code_ << wait_;
            wait_ = send_byte(*out_, full);
            code_ = full & ((1U << (24 - wait_)) - 1);
        }
        code_ <<= count;
        wait_ -= count;
    }

    /// Gives the number of bits sent. A byte after X'FF' has only seven, so that its top bit can stop a
    /// carry.
    static int send_byte(Bytes& out, std::uint32_t code) {
        if (!out.empty() && out.back() != 0xFF) {
            out.back() = static_cast<std::uint8_t>(out.back() + (code >> 24));
            code &= 0xFFFFFF;
        }
        const int length = !out.empty() && out.back() == 0xFF ? 7 : 8;
        out.push_back(static_cast<std::uint8_t>(code >> (24 - length)));
        return length;
    }

    Bytes* out_;
    std::uint32_t interval_ = least_interval;
    std::uint32_t code_ = 0;      // from the bottom: the fraction, 4 spacer bits, the outgoing byte, a carry
    int wait_ = 8 + spacer_bits;  // shifts until that byte leaves
};

class QDecoder {
public:
    explicit QDecoder(ByteView data) : data_(data) { refill(); }

    [[nodiscard]] unsigned get(Estimate& estimate) {
        const std::uint32_t qe = estimate.qe;
        const unsigned mps = estimate.mps;
        const std::uint64_t scaled = std::uint64_t{qe} << point;
        if (code_ >= scaled && interval_ - qe >= least_interval) [[likely]] {
            code_ -= scaled;
            interval_ -= qe;
            return mps;
        }
        const unsigned is_lps = code_ < scaled ? 1 : 0;
        const std::uint64_t mps_mask = std::uint64_t{is_lps} - 1;
        interval_ = qe ^ ((qe ^ (interval_ - qe)) & static_cast<std::uint32_t>(mps_mask));
        estimate = next_estimates[estimate.step][is_lps];
        const int doublings = doublings_for(interval_);
        interval_ <<= doublings;
        code_ = (code_ - (scaled & mps_mask)) << doublings;
        spare_ -= doublings;
        if (spare_ < 0) refill();
        return mps ^ is_lps;
    }

    /// Takes up to `most` MPSs that need no renormalisation, and counts them.
    [[nodiscard]] std::uint32_t get_run(const Estimate& estimate, std::uint32_t most) {
        const std::uint32_t room =
            std::min(interval_ - least_interval, static_cast<std::uint32_t>(code_ >> point));
        const std::uint32_t plain = most * estimate.qe <= room ? most : room / estimate.qe;
        interval_ -= plain * estimate.qe;
        code_ -= std::uint64_t{plain} * estimate.qe << point;
        return plain;
    }

    /// Bits of the data that the symbols so far depend on; zeros are supplied past its end.
    [[nodiscard]] std::uint64_t position() const { return 8 * std::uint64_t{next_} - spare_; }

private:
    static constexpr int point = 48;

    void refill() {
        for (; spare_ <= point - 8; ++next_) {
            const std::uint64_t byte = next_ < data_.size() ? data_[next_] : 0;
            spare_ += after_ff_ ? 7 : 8;
            code_ += byte << (point - spare_);
            after_ff_ = byte == 0xFF;
        }
    }

    ByteView data_;
    std::size_t next_ = 0;
    bool after_ff_ = false;
    std::uint32_t interval_ = least_interval;
    std::uint64_t code_ = 0;      // the offset into the interval, above `point`
    int spare_ = -fraction_bits;  // bits read ahead, below `point`
};

}  // namespace platen::codecs::abic
