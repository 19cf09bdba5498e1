// The bilevel coders beside libtiff and JBIG-KIT. Each iteration is one page, and the pages take turns so
// that the branch predictor cannot learn one.
#include <benchmark/benchmark.h>

extern "C" {
#include <jbig.h>
}

#include <vector>

#include "codecs/abic/abic.hpp"
#include "codecs/fax/fax.hpp"
#include "tests/support/bitmaps.hpp"
#include "tests/support/libtiff_strip.hpp"

namespace platen::codecs {
namespace {

/// A page, with its rows as the peers take them.
struct CoderPage {
    explicit CoderPage(const Bitmap& page) : bitmap(page), packed(page.to_packed()) {}

    [[nodiscard]] Bytes tiff() const { return test::libtiff_file(packed, {bitmap.width(), bitmap.height()}); }

    /// One layer and one stripe, with the default three-line template and typical prediction.
    [[nodiscard]] Bytes jbig() {
        Bytes out;
        unsigned char* plane = packed.data();
        const auto collect = [](unsigned char* bytes, std::size_t count, void* to) {
            append(*static_cast<Bytes*>(to), {bytes, count});
        };
        jbg_enc_state state{};
        jbg_enc_init(&state, bitmap.width(), bitmap.height(), 1, &plane, collect, &out);
        jbg_enc_options(&state, 0, JBG_TPBON, bitmap.height(), 0, 0);
        jbg_enc_out(&state);
        jbg_enc_free(&state);
        return out;
    }

    Bitmap bitmap;
    Bytes packed;
    Bytes coded;
};

/// Times `work` on the CCITT pages, after `prepare` has given each its `coded` bytes.
template <typename Prepare, typename Work>
void time_coder(const char* name, Prepare prepare, Work work) {
    const auto run = [=](benchmark::State& state) {
        std::vector<CoderPage> pages;
        for (int number = 1; number <= 8; ++number) {
            CoderPage& page = pages.emplace_back(test::ccitt_page(number));
            page.coded = prepare(page);
        }
        while (state.KeepRunningBatch(std::ssize(pages))) {
            for (CoderPage& page : pages) benchmark::DoNotOptimize(work(page));
        }
    };
    benchmark::RegisterBenchmark(name, run)->Unit(benchmark::kMicrosecond);
}

bool register_coders() {
    const auto g4 = [](CoderPage& page) { return encode_fax(page.bitmap, FaxCoding::g4); };
    const auto tiff = [](CoderPage& page) { return page.tiff(); };
    const auto abic = [](CoderPage& page) { return encode_abic(page.bitmap); };
    const auto jbig = [](CoderPage& page) { return page.jbig(); };

    time_coder("g4_encode/platen", g4, g4);
    time_coder("g4_encode/libtiff", tiff, tiff);
    time_coder("g4_decode/platen", g4, [](CoderPage& page) {
        return decode_fax(page.coded, FaxCoding::g4, page.bitmap.width(), page.bitmap.height());
    });
    time_coder("g4_decode/libtiff", tiff, [](CoderPage& page) { return test::libtiff_decode(page.coded); });
    time_coder("abic_encode/platen", abic, abic);
    time_coder("abic_encode/jbigkit", jbig, jbig);
    time_coder("abic_decode/platen", abic, [](CoderPage& page) {
        return decode_abic(page.coded, page.bitmap.width(), page.bitmap.height());
    });
    time_coder("abic_decode/jbigkit", jbig, [](CoderPage& page) {
        jbg_dec_state state{};
        jbg_dec_init(&state);
        const int result = jbg_dec_in(&state, page.coded.data(), page.coded.size(), nullptr);
        jbg_dec_free(&state);
        return result;
    });
    return true;
}

[[maybe_unused]] const bool coders_registered = register_coders();

}  // namespace
}  // namespace platen::codecs
