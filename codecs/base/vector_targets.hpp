// The instruction sets that Highway compiles each kernel for. Include it before any Highway header: the
// dispatch code is inline and shared, so a file with another set would jump through the wrong table entry.
#pragma once

// For its byte compress, which the G4 encoder uses.
#define HWY_WANT_AVX3_DL
// Vectors without a fixed size cannot be put in arrays.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
