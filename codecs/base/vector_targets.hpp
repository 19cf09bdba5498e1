// The instruction sets that Highway compiles each kernel for. Include it before any Highway header: the
// dispatch code is inline and shared, so a file with another set would jump through the wrong table entry.
#pragma once

// For its byte compress, which the G4 encoder uses.
#define HWY_WANT_AVX3_DL
// Vectors without a fixed size cannot be put in arrays.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// What the target that is being compiled can do, for use in #if. Highway gives better targets lower numbers,
// and each release may add some that extend the last, so a kernel asks these and never names a target.
#define PLATEN_TARGET_EXTENDS(base) (HWY_ARCH_X86_64 && HWY_TARGET <= (base))
#define PLATEN_HAS_BIT_EXTRACT PLATEN_TARGET_EXTENDS(HWY_AVX2)
#define PLATEN_HAS_TERNARY_LOGIC (PLATEN_TARGET_EXTENDS(HWY_AVX3) && HWY_MAX_BYTES >= 64)
#define PLATEN_HAS_BYTE_COMPRESS (PLATEN_TARGET_EXTENDS(HWY_AVX3_DL) && HWY_MAX_BYTES >= 64)
