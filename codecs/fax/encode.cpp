#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "codecs/base/error.hpp"
#include "codecs/bits/change_list.hpp"
#include "codecs/fax/code_words.hpp"
#include "codecs/fax/fax.hpp"
#include "codecs/fax/mode_coder.hpp"

namespace platen::codecs {
namespace fax {
namespace {

/// T.4's flow chart, for rows too wide for a ModeSpace.
void put_wide_row(const ChangeList& row, const ChangeList& above, BitWriter& writer) {
    const std::int32_t* const a = row.data();
    const std::int32_t* const b = above.data();
    for (int a0 = -1, a1 = 0, b1 = 0; a0 < row.width();) {
        while (b[b1] <= a0) b1 += 2;
        if (b[b1 + 1] < a[a1]) {
            writer.put(pass_mode);
            a0 = b[b1 + 1];
        } else if (std::abs(a[a1] - b[b1]) <= vertical_reach) {
            writer.put(vertical_modes[a[a1] - b[b1] + vertical_reach]);
            a0 = a[a1++];
            --b1;
        } else {
            writer.put(horizontal_mode);
            run_codes[a1 % 2].put(writer, a[a1] - std::max(a0, 0));
            run_codes[1 - a1 % 2].put(writer, a[a1 + 1] - a[a1]);
            a0 = a[a1 + 1];
            a1 += 2;
        }
    }
}

class PageEncoder {
public:
    PageEncoder(const Bitmap& bitmap, Bytes& out) : bitmap_(bitmap), writer_(out) {}

    void put_page(FaxCoding coding, int k) {
        const int height = bitmap_.empty() ? 0 : bitmap_.height();
        switch (coding) {
            case FaxCoding::mh:
                for (int y = 0; y < height; ++y) {
                    writer_.put(end_of_line);
                    put_one_dimensional(y);
                }
                repeat(end_of_line, eols_in_rtc);
                break;
            case FaxCoding::mr:
                for (int y = 0; y < height; ++y) {
                    writer_.put(y % k == 0 ? before_one_dimensional : before_two_dimensional);
                    y % k == 0 ? put_one_dimensional(y) : put_two_dimensional(y, y + 1);
                }
                repeat(before_one_dimensional, eols_in_rtc);
                break;
            case FaxCoding::g4:
                put_two_dimensional(0, height);
                repeat(end_of_line, eols_in_eofb);
                break;
            case FaxCoding::ibm_mmr:
                if (height > 0) {
                    writer_.put(before_one_dimensional);
                    put_one_dimensional(0);
                    writer_.put(before_two_dimensional);
                    put_two_dimensional(1, height);
                }
                repeat(before_one_dimensional, eols_in_rtc);
                break;
            case FaxCoding::tiff2:
                for (int y = 0; y < height; ++y) {
                    put_one_dimensional(y);
                    writer_.pad_to_byte();
                }
                break;
        }
        writer_.finish();
    }

private:
    static constexpr CodeWord before_one_dimensional = end_of_line.then({1, 1});
    static constexpr CodeWord before_two_dimensional = end_of_line.then({0, 1});

    void repeat(CodeWord word, int times) {
        for (; times > 0; --times) writer_.put(word);
    }

    void put_one_dimensional(int y) {
        if (!changes_) changes_.emplace(bitmap_.width());
        changes_->assign(bitmap_.row(y));
        int x = 0;
        for (int index = 0; index <= changes_->size(); ++index) {
            const int next = changes_->data()[index];
            run_codes[index % 2].put(writer_, next - x);
            x = next;
        }
    }

    void put_two_dimensional(int first, int end) {
        if (first >= end) return;
        if (bitmap_.width() <= ModeSpace::widest) {
            if (!space_) space_.emplace(bitmap_.width());
            put_two_dimensional_rows(bitmap_, first, end, *space_, writer_);
            return;
        }
        ChangeList above(bitmap_.width());
        ChangeList row(bitmap_.width());
        if (first > 0) above.assign(bitmap_.row(first - 1));
        for (int y = first; y < end; ++y) {
            row.assign(bitmap_.row(y));
            put_wide_row(row, above, writer_);
            std::swap(row, above);
        }
    }

    const Bitmap& bitmap_;
    BitWriter writer_;
    std::optional<ChangeList> changes_;
    std::optional<ModeSpace> space_;
};

}  // namespace
}  // namespace fax

void encode_fax(const Bitmap& bitmap, FaxCoding coding, Bytes& out, const FaxOptions& options) {
    if (options.k < 1) throw Error(ErrorKind::usage, "modified READ needs a k of 1 or more");
    fax::PageEncoder(bitmap, out).put_page(coding, options.k);
}

Bytes encode_fax(const Bitmap& bitmap, FaxCoding coding, const FaxOptions& options) {
    // A job's pages are much alike, and a buffer that has room from the start is never copied.
    thread_local std::size_t last_size = 0;
    Bytes out;
    out.reserve(std::min(2 * last_size, bitmap.memory_bytes() / 2));
    encode_fax(bitmap, coding, out, options);
    last_size = out.size();
    return out;
}

}  // namespace platen::codecs
