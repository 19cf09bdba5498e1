// Whichever target Highway picks, the kernels must use all that the processor has.
#include <gtest/gtest.h>

#include "codecs/base/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/codecs/base/vector_targets_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace platen::test::HWY_NAMESPACE {

/// The targets whose instructions a kernel would use.
std::int64_t targets_in_use() {
    std::int64_t targets = 0;
#if PLATEN_HAS_BIT_EXTRACT
    targets |= HWY_AVX2;
#endif
#if PLATEN_HAS_TERNARY_LOGIC
    targets |= HWY_AVX3;
#endif
#if PLATEN_HAS_BYTE_COMPRESS
    targets |= HWY_AVX3_DL;
#endif
    return targets;
}

}  // namespace platen::test::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace platen::test {

HWY_EXPORT(targets_in_use);

TEST(VectorTargets, TheChosenOneKeepsTheFastPathsOfThoseThatItExtends) {
    EXPECT_EQ(HWY_DYNAMIC_DISPATCH(targets_in_use)(),
              hwy::SupportedTargets() & (HWY_AVX2 | HWY_AVX3 | HWY_AVX3_DL))
        << "chosen from " << hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
}

}  // namespace platen::test
#endif
