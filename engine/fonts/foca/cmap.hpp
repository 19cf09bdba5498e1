// The part of an Adobe CMap that a CID-keyed character set needs: from character codes to CIDs.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "codecs/base/bytes.hpp"

namespace platen::engine {

class Cmap {
public:
    /// Adds the CID ranges and characters of a CMap file, which override what is there. Passes over the rest.
    void read(codecs::ByteView file);
    [[nodiscard]] std::optional<std::uint32_t> find(std::uint32_t code) const;

private:
    struct Range {
        std::uint32_t last = 0;
        std::uint32_t cid = 0;  ///< of the first code
    };

    void add(std::uint32_t first, const Range& range);
    /// Makes `code` the first of its range, if one holds it.
    void split_at(std::uint32_t code);

    std::map<std::uint32_t, Range> ranges_;  // by their first codes; they do not overlap
};

}  // namespace platen::engine
