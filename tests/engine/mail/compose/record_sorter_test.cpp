#include "engine/mail/compose/record_sorter.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace platen::engine {
namespace {

// The budgets give one run in memory, a few on disk, and so many that they are merged twice over.
TEST(RecordSorter, AgreesWithAStableSortAtAnyBudget) {
    std::mt19937 random(3);
    std::vector<std::pair<std::uint32_t, std::string>> records;
    for (int n = 0; n < 5000; ++n) {
        const std::size_t padding = n % 1000 == 0 ? 70'000 : random() % 30;
        records.emplace_back(random() % 50 * 87'000'000,
                             n % 97 == 0 ? "" : std::to_string(n) + std::string(padding, '.'));
    }
    auto sorted = records;
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });

    for (const std::size_t budget : {1'000'000, 50'000, 1}) {
        RecordSorter sorter(budget);
        for (const auto& [key, text] : records) sorter.add(key, codecs::as_bytes(text));
        for (const auto& [key, text] : sorted) {
            const auto record = sorter.next();
            ASSERT_TRUE(record && codecs::as_text(*record) == text) << budget;
        }
        EXPECT_FALSE(sorter.next());
    }
}

}  // namespace
}  // namespace platen::engine
