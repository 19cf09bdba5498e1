// MO:DCA that is made from line data, with the record that each stretch of it comes from.
#pragma once

#include <vector>

#include "engine/linedata/records/record.hpp"

namespace platen::engine::linedata {

struct MadeFields {
    /// The bytes from `position` up to the next origin come from `place`.
    struct Origin {
        std::uint64_t position = 0;
        RecordPlace place;
        bool is_copy = false;  ///< they are the file's own, so each has its own offset
    };

    Bytes bytes;  ///< whole fields, each behind an X'5A'
    std::vector<Origin> origins;

    /// What is added to `bytes` from now on is made for this place.
    void make_for(RecordPlace place) { origins.push_back({bytes.size(), place, false}); }
    /// Adds bytes of the user's file, which lie at `place`.
    void copy(ByteView some, RecordPlace place) {
        origins.push_back({bytes.size(), place, true});
        codecs::append(bytes, some);
    }
    void append(const MadeFields& more) {
        for (const Origin& origin : more.origins)
            origins.push_back({bytes.size() + origin.position, origin.place, origin.is_copy});
        codecs::append(bytes, more.bytes);
    }
    void clear() {
        bytes.clear();
        origins.clear();
    }
};

/// Makes the page groups and tags that stand between pages.
class PageGrouping {
public:
    virtual ~PageGrouping() = default;
    /// Adds what goes before a page that holds the records up to the number `last_record`.
    virtual void before_page(std::uint64_t last_record, MadeFields& out) = 0;
    /// Adds what goes before the end of a document. More documents may follow.
    virtual void end_document(MadeFields& out) = 0;
};

}  // namespace platen::engine::linedata
