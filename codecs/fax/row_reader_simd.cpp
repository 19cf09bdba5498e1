#include "codecs/fax/row_reader.hpp"

#include <algorithm>
#include <bit>

#include "codecs/fax/code_words.hpp"
#include "codecs/fax/mode_batches.hpp"

#include "codecs/base/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codecs/fax/row_reader_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace platen::codecs::fax::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Places = hn::CappedTag<std::int32_t, ModeBatch::most>;

/// The state of T.4's flow chart, small enough to live in registers.
class RowWalk {
public:
    RowWalk(const BitReader& bits, const ChangeList& above, ChangeList& row)
        : reader(bits), changes_(row.data()), b1_(above.data()), width_(row.width()) {}

    HWY_INLINE RowFault run() {
        reader.refill();
        while (a0_ < width_) {
            // Enough bits are left from the last refill, so this one need not be waited for.
            const ModeBatch& batch = mode_batches[reader.peek(ModeBatch::index_bits)];
            reader.refill();
            const RowFault fault = batch.count != 0 ? take_batch(batch) : take_other_mode(batch);
            if (HWY_UNLIKELY(fault != RowFault::none)) {
                if (size % 2 != 0) add_change(changes_, size, a0_);
                return fault;
            }
        }
        return RowFault::none;
    }

    BitReader reader;
    int size = 0;

private:
    /// Takes vertical modes for as long as each one's b1 is simply the change after the last one's.
    HWY_INLINE RowFault take_batch(const ModeBatch& batch) {
        const Places d;
        const hn::Rebind<std::int8_t, Places> narrow;
        const std::int32_t* const b1 = b1_ + batch.passed;
        const int a0 = std::max(a0_, b1[-1] | (batch.passed / 2 - 1));  // b2 if there is a pass, else -1
        const int first = b1[0] + batch.offsets[0];
        if (HWY_UNLIKELY(first <= a0 || first > width_)) {
            if (batch.passed != 0) return take_pass();
            return first <= a0 ? RowFault::backwards : RowFault::too_long;
        }
        const auto a1 = hn::LoadU(d, b1) + hn::PromoteTo(d, hn::LoadU(narrow, batch.offsets.data()));
        const auto next_offset = hn::PromoteTo(d, hn::LoadU(narrow, batch.offsets.data() + 1));
        const auto bound =
            hn::Min(hn::LoadU(d, b1 + 1) + hn::Min(next_offset, hn::Zero(d)), hn::Set(d, width_));
        const auto regular = hn::AndNot(hn::Lt(a1, hn::LoadU(d, b1 - 1)), hn::Lt(a1, bound));
        hn::StoreU(a1, d, changes_ + size);

        std::uint64_t regular_bits = 0;
        hn::StoreMaskBits(d, regular, reinterpret_cast<std::uint8_t*>(&regular_bits));
        const int last = std::countr_one(regular_bits);
        const int count = hn::Lanes(d) == ModeBatch::most
                              ? batch.count
                              : std::min<int>(batch.count, static_cast<int>(hn::Lanes(d)));
        if (HWY_LIKELY(last >= count)) {
            reader.consume(hn::Lanes(d) == ModeBatch::most ? batch.length : batch.length_of(count));
            size += count;
            b1_ = b1 + count;
            a0_ = b1[count - 1] + batch.offsets[count - 1];
            return RowFault::none;
        }
        const int place = b1[last] + batch.offsets[last];
        reader.consume(batch.length_of(last + 1));
        size += last;
        if (HWY_UNLIKELY(place > width_)) {
            a0_ = changes_[size - 1];
            return RowFault::too_long;
        }
        ++size;
        a0_ = place;
        b1_ = b1 + last - 1;
        find_b1();
        return RowFault::none;
    }

    HWY_INLINE RowFault take_other_mode(const ModeBatch& batch) {
        if (HWY_LIKELY(reader.peek(horizontal_mode.length) == horizontal_mode.bits)) return take_horizontal();
        if (batch.passed != 0) return take_pass();
        return reader.peek(extension_mode.length) == extension_mode.bits ? RowFault::extension
                                                                         : RowFault::no_word;
    }

    HWY_INLINE RowFault take_pass() {
        reader.consume(pass_mode.length);
        a0_ = b1_[1];
        b1_ += 2;
        return RowFault::none;
    }

    HWY_INLINE RowFault take_horizontal() {
        reader.consume(horizontal_mode.length);
        a0_ = std::max(a0_, 0);
        HWY_UNROLL(2)
        for (int half = 0; half < 2; ++half) {
            const int run = run_codes[size & 1].read(reader, width_);
            if (HWY_UNLIKELY(run < 0)) return RowFault::no_word;
            if (HWY_UNLIKELY(run > width_ - a0_)) return RowFault::too_long;
            a0_ += run;
            add_change(changes_, size, a0_);
        }
        find_b1();
        return RowFault::none;
    }

    /// Moves b1 on, by whole pairs of changes, until it is right of a0.
    HWY_INLINE void find_b1() {
        if (a0_ == width_) return;
        const Places d;
        for (std::size_t ahead = 0; ahead == 0;) {
            ahead = hn::CountTrue(d, hn::Gt(hn::LoadU(d, b1_), hn::Set(d, a0_)));
            b1_ += (hn::Lanes(d) - ahead + 1) & ~std::size_t{1};
        }
    }

    std::int32_t* changes_;
    const std::int32_t* b1_;
    int width_;
    int a0_ = -1;
};

RowFault read_modes(BitReader& reader, const ChangeList& above, ChangeList& row) {
    RowWalk walk(reader, above, row);
    const RowFault fault = walk.run();
    reader = walk.reader;
    row.close(walk.size);
    return fault;
}

}  // namespace
}  // namespace platen::codecs::fax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace platen::codecs::fax {

HWY_EXPORT(read_modes);

RowFault read_two_dimensional_row(BitReader& reader, const ChangeList& above, ChangeList& row) {
    return HWY_DYNAMIC_DISPATCH(read_modes)(reader, above, row);
}

RowFault read_one_dimensional_row(BitReader& reader, ChangeList& row) {
    BitReader bits = reader;
    RowFault fault = RowFault::none;
    const int width = row.width();
    int size = 0;
    int x = 0;
    while (x < width) {
        const int run = run_codes[size & 1].read(bits, width);
        if (run < 0 || run > width - x) {
            fault = run < 0 ? RowFault::no_word : RowFault::too_long;
            if (size % 2 != 0) add_change(row.data(), size, x);
            break;
        }
        x += run;
        add_change(row.data(), size, x);
    }
    reader = bits;
    row.close(size);
    return fault;
}

}  // namespace platen::codecs::fax
#endif
