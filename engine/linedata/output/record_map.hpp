// Leads from an offset in the MO:DCA that is made from line data back to the user's file. A finding can name
// any offset until the job ends, so the map is packed, and all but its newest part goes to a spool file.
#pragma once

#include <optional>
#include <vector>

#include "codecs/base/spool_file.hpp"
#include "engine/linedata/output/made_fields.hpp"

namespace platen::engine::linedata {

class RecordMap {
public:
    explicit RecordMap(std::size_t most_held_bytes = 4 << 20) : most_held_bytes_(most_held_bytes) {}

    /// Positions do not go down. Throws Error (unwritable).
    void add(const MadeFields::Origin& origin);
    /// A place with the number 0 if `position` lies before the first origin.
    [[nodiscard]] RecordPlace place_of(std::uint64_t position) const;

private:
    /// Each origin but the first is packed as its difference from the one before.
    struct Block {
        MadeFields::Origin first;
        std::uint64_t start = 0;  ///< among all packed bytes
    };

    [[nodiscard]] std::uint64_t spooled_bytes() const { return spool_ ? spool_->size() : 0; }

    std::size_t most_held_bytes_;
    std::vector<Block> blocks_;
    MadeFields::Origin last_;
    Bytes held_;  // the packed bytes that follow those in the spool file; whole blocks
    std::optional<codecs::SpoolFile> spool_;
};

}  // namespace platen::engine::linedata
