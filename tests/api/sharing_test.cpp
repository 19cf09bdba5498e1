// What engine/platen.hpp promises about threads. These also run under ThreadSanitizer.
#include <gmock/gmock.h>
#include <tbb/global_control.h>
#include <tbb/info.h>

#include <atomic>
#include <latch>
#include <thread>

#include "codecs/formats/picture_file.hpp"
#include "engine/platen.hpp"
#include "tests/support/afp.hpp"
#include "tests/support/places.hpp"

namespace platen::test {
namespace {

using codecs::Bytes;

constexpr int callers = 4;

/// Runs `call(0)` to `call(callers - 1)`, each on its own thread, and all starting together.
template <typename Call>
void at_once(const Call& call) {
    std::latch ready(callers);
    std::vector<std::jthread> threads;
    threads.reserve(callers);
    for (int caller = 0; caller < callers; ++caller) {
        threads.emplace_back([&, caller] {
            ready.arrive_and_wait();
            call(caller);
        });
    }
}

Bytes sample_letters() {
    MemorySink sink;
    EXPECT_TRUE(compose(source_path("samples/job.xml"), sink).valid());
    return sink.bytes;
}

FileReport convert_bytes(const Converter& converter, const Bytes& job, const std::string& output) {
    MemorySource source(job);
    return converter.convert(source, "job.afp", output);
}

/// The parameter is the number of jobs.
class Sharing : public testing::TestWithParam<int> {
protected:
    [[nodiscard]] std::string output_of(int caller) const { return scratch / std::to_string(caller); }

    Scratch scratch;
};

TEST_P(Sharing, EachCallerOfOneConverterGetsItsOwnPages) {
    constexpr int pages = 150;
    const auto width_of = [](int caller) { return 240 * (1 + caller); };
    const Converter converter({.format = OutputFormat::pnm, .pels_per_inch = 240, .jobs = GetParam()});
    at_once([&](int caller) {
        std::vector<Bytes> content;
        content.reserve(pages);
        for (int page = 0; page < pages; ++page)
            content.push_back(afp::page({afp::box(page, 10 * caller, 20, 30)}, width_of(caller)));
        EXPECT_TRUE(convert_bytes(converter, afp::document(content), output_of(caller)).valid());
    });

    for (int caller = 0; caller < callers; ++caller) {
        Bytes expected;
        for (int page = 0; page < pages; ++page) {
            codecs::Bitmap picture(width_of(caller), 240);
            picture.fill(page, 10 * caller, page + 20, 10 * caller + 30);
            codecs::append(expected, codecs::encode_pnm(picture));
        }
        EXPECT_TRUE(codecs::read_file(output_of(caller)) == expected) << "caller " << caller;
    }
}

TEST_P(Sharing, FontsLogosAndPrintersServeAllCallersOfOneConverter) {
    const Bytes letters = sample_letters();
    const std::vector<ConvertOptions> kinds{
        {.format = OutputFormat::pdf},
        {.pels_per_inch = 30, .color = true},
        {.printer = load_profile("delphax"), .compensation = Compensation::table, .pels_per_inch = 60}};
    for (ConvertOptions options : kinds) {
        options.jobs = GetParam();
        ASSERT_TRUE(convert_bytes(Converter(options), letters, scratch / "alone").valid());
        const Bytes alone = codecs::read_file(scratch / "alone");

        const Converter converter(options);
        at_once([&](int caller) {
            EXPECT_TRUE(convert_bytes(converter, letters, output_of(caller)).valid());
            EXPECT_TRUE(codecs::read_file(output_of(caller)) == alone) << "caller " << caller;
        });
    }
}

TEST_P(Sharing, OneCallersFailureIsItsOwn) {
    const Bytes job = afp::document(std::vector<Bytes>(100, afp::page({afp::box(0, 0, 9, 9)})));
    const Converter converter({.jobs = GetParam()});
    at_once([&](int caller) {
        const bool unwritable = caller % 2 == 1;
        const FileReport report = convert_bytes(converter, job, output_of(caller) + (unwritable ? "/a" : ""));
        EXPECT_EQ(report.findings.has("RUN-UNWRITABLE"), unwritable);
        EXPECT_EQ(report.account->converted, unwritable ? 0 : 100);
    });
}

TEST_P(Sharing, EachCallerOfOneValidatorGetsItsOwnFindings) {
    const Bytes letters = sample_letters();
    const Validator validator({.jobs = GetParam()});
    at_once([&](int caller) {
        MemorySource sound(letters);
        EXPECT_TRUE(validator.validate(sound, "letters.afp").valid());

        std::vector<Bytes> pages(2000, afp::page({afp::box(0, 0, 9, 9)}));
        const std::uint64_t faulty_page = 1 + 600 * caller;
        pages[faulty_page - 1] = afp::page({afp::include_overlay("ABSENT", 0, 0)});
        const Bytes job = afp::document(pages);
        MemorySource source(job);
        const FileReport report = validator.validate(source, "job.afp");
        EXPECT_EQ(report.pages, pages.size());
        EXPECT_THAT(report.findings.all(),
                    testing::ElementsAre(testing::AllOf(testing::Field(&Finding::code, "RESOURCE-MISSING"),
                                                        testing::Field(&Finding::page, faulty_page))));
    });
}

INSTANTIATE_TEST_SUITE_P(Jobs, Sharing, testing::Values(1, 2, 6), testing::PrintToStringParamName());

// It runs in a fresh process, where no earlier test has started the XML library.
TEST(ReportsDeathTest, AreFormattedOnSeveralThreadsAtOnce) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    const auto format_at_once = [] {
        std::atomic<int> wrong = 0;
        at_once([&](int caller) {
            const FileReport report{.path = "job-" + std::to_string(caller)};
            for (int round = 0; round < 50; ++round) {
                for (const auto format : {ReportFormat::xml, ReportFormat::json, ReportFormat::html})
                    wrong +=
                        format_report({&report, 1}, format).find(report.path) == std::string::npos ? 1 : 0;
            }
        });
        std::_Exit(wrong == 0 ? 0 : 1);
    };
    EXPECT_EXIT(format_at_once(), testing::ExitedWithCode(0), "");
}

TEST(ThreadLimit, OfTheProgramIsNotLowered) {
    constexpr auto limit = tbb::global_control::max_allowed_parallelism;
    const int processors = tbb::info::default_concurrency();
    const tbb::global_control programs_own(limit, processors + 8);
    const Converter converter({.jobs = processors + 1});
    EXPECT_EQ(tbb::global_control::active_value(limit), processors + 8);
}

TEST(Composing, RunsOnSeveralThreadsAtOnce) {
    std::vector<Bytes> letters(callers);
    at_once([&](int caller) { letters[caller] = sample_letters(); });
    const Bytes alone = sample_letters();
    for (const Bytes& each : letters) EXPECT_TRUE(each == alone);
}

}  // namespace
}  // namespace platen::test
