// Highway 1.0's library spends over 3 ms measuring the clock as it loads, for a benchmark harness that Platen
// never calls. The command exports this function, and the library's call finds it first.
#include <hwy/nanobenchmark.h>

#include <cstdint>

namespace hwy::platform {

std::uint64_t TimerResolution() {
    return 1;
}

}  // namespace hwy::platform
