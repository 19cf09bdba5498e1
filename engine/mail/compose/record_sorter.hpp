// A stable sort of more records than memory should hold: sorted runs go to a nameless file in $TMPDIR, and
// are merged from there.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "codecs/base/bytes.hpp"

namespace platen::engine {

class RecordSorter {
public:
    explicit RecordSorter(std::size_t memory_bytes = std::size_t{4} << 20);
    ~RecordSorter();
    RecordSorter(const RecordSorter&) = delete;
    RecordSorter& operator=(const RecordSorter&) = delete;

    /// Not after next(). Both throw Error (unwritable) if the file fails.
    void add(std::uint32_t key, codecs::ByteView record);
    /// The records by rising key; each is valid until the next call.
    [[nodiscard]] std::optional<codecs::ByteView> next();

private:
    struct Held {
        std::uint32_t key = 0;
        std::uint32_t size = 0;
        std::size_t at = 0;
    };
    struct Run {
        std::uint64_t begin = 0;
        std::uint64_t end = 0;
    };
    class Spool;
    class Merge;

    void sort_held();
    void spill();
    void finish();

    std::size_t memory_bytes_;
    codecs::Bytes data_;
    std::vector<Held> held_;
    std::size_t given_ = 0;
    bool finished_ = false;
    std::unique_ptr<Spool> spool_;
    std::vector<Run> runs_;
    std::unique_ptr<Merge> merge_;
};

}  // namespace platen::engine
