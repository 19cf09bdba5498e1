// The job that `platen bench` converts when it is given none.
#pragma once

#include "codecs/base/bytes.hpp"

namespace platen::engine {

/// Letters on US letter paper, each with a logo and 50 lines of its own made-up words in 10-point Courier.
[[nodiscard]] codecs::Bytes built_in_workload(int pages);

}  // namespace platen::engine
