#include "engine/fonts/mapping/byte_set.hpp"

namespace platen::engine {

ByteSet::ByteSet(const std::bitset<256>& members) {
    std::size_t start = 0;
    for (std::size_t value = 0; value < members.size(); ++value) {
        if (!members[value]) {
            lacks_.at(value) = 1;
            start = value + 1;
        } else if (!has_run_ || value - start > run_reach_[0]) {
            has_run_ = true;
            run_first_ = Block{} + static_cast<std::uint8_t>(start);
            run_reach_ = Block{} + static_cast<std::uint8_t>(value - start);
        }
    }
}

}  // namespace platen::engine
