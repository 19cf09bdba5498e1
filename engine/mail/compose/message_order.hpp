// The order in which a job's messages are written.
#pragma once

#include <cstdint>

namespace platen::engine {

enum class MessageOrder : std::uint8_t {
    input,  ///< as in the job file and its lists
    zip,    ///< by ZIP code, then as in the input; messages without one come last
};

}  // namespace platen::engine
