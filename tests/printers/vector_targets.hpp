// Runs a check with each set of vector instructions that this machine has.
#pragma once

#include "codecs/base/vector_targets.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace platen::test {

template <typename Check>
void for_each_vector_target(const Check& check) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        check();
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace platen::test
