// Table thinning and model compensation on the eight CCITT pages, beside Leptonica's fastest 3 x 3 erosion.
// Each page is copied afresh before its clock starts, as a page is when it has just been drawn.
#include <benchmark/benchmark.h>
#include <leptonica/allheaders.h>

#include <chrono>

#include "printers/press/press.hpp"
#include "printers/table/thinning.hpp"
#include "tests/support/bitmaps.hpp"

namespace platen::printers {
namespace {

constexpr int thinning_pages = 8;

/// The time of an iteration is the mean for one page.
template <typename Prepare, typename Work>
void time_each_page(benchmark::State& state, const Prepare& prepare, const Work& work) {
    for ([[maybe_unused]] const auto iteration : state) {
        std::chrono::duration<double> spent{};
        for (int number = 1; number <= thinning_pages; ++number) {
            prepare(number);
            const auto start = std::chrono::steady_clock::now();
            work();
            benchmark::ClobberMemory();
            spent += std::chrono::steady_clock::now() - start;
        }
        state.SetIterationTime(spent.count() / thinning_pages);
    }
}

template <typename Work>
void time_in_place(benchmark::State& state, const Work& work) {
    codecs::Bitmap page;
    time_each_page(
        state, [&](int number) { page = test::ccitt_page(number); }, [&] { work(page); });
}

void erode_with_leptonica(benchmark::State& state) {
    std::vector<PIX*> pages;
    for (int number = 1; number <= thinning_pages; ++number) {
        const codecs::Bitmap& page = test::ccitt_page(number);
        PIX* pix = pages.emplace_back(pixCreate(page.width(), page.height(), 1));
        const auto row_bytes = static_cast<std::size_t>(pixGetWpl(pix)) * 4;
        for (int y = 0; y < page.height(); ++y) {
            page.get_packed_row(
                y, {reinterpret_cast<std::uint8_t*>(pixGetData(pix)) + y * row_bytes, row_bytes});
        }
        pixEndianByteSwap(pix);
    }
    PIX* page = pixCreateTemplate(pages[0]);
    time_each_page(
        state, [&](int number) { pixCopy(page, pages[number - 1]); },
        [&] { pixErodeBrickDwa(page, page, 3, 3); });
    pixDestroy(&page);
    for (PIX*& pix : pages) pixDestroy(&pix);
}

void thin_by_table(benchmark::State& state) {
    time_in_place(state, thin);
}

void compensate_by_model(benchmark::State& state, const char* printer) {
    const Press press(load_profile(printer), Compensation::model);
    time_in_place(state, [&](codecs::Bitmap& page) { press.compensate(page); });
}

void derive_model(benchmark::State& state, const char* printer) {
    const Profile profile = load_profile(printer);
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(Press(profile, Compensation::model));
    }
}

// Eight pages are worked for each page's time that is counted, so the number of iterations is set here.
void by_page(benchmark::internal::Benchmark* run) {
    run->UseManualTime()->Iterations(100)->Unit(benchmark::kMicrosecond);
}

BENCHMARK(thin_by_table)->Name("thinning/platen")->Apply(by_page);
BENCHMARK(erode_with_leptonica)->Name("thinning/leptonica")->Apply(by_page);
BENCHMARK_CAPTURE(compensate_by_model, , "delphax")->Name("model_delphax/platen")->Apply(by_page);
BENCHMARK_CAPTURE(compensate_by_model, , "hp2680")->Name("model_hp2680/platen")->Apply(by_page);
BENCHMARK_CAPTURE(derive_model, , "delphax")->Name("derive_delphax/platen")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(derive_model, , "hp2680")->Name("derive_hp2680/platen")->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace platen::printers
