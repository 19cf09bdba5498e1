// Finds a record's descriptor by its id. The reference wants ids and delimiters in the encoding of the data,
// but files are often transferred as text while their definition stays EBCDIC, so they are also translated.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

[[nodiscard]] bool has_utf16_records(const DataMap& map, const RecordForm& form);

/// How the records of one id are printed.
struct RecordLayout {
    const RecordDescriptor* descriptor = nullptr;
    Bytes delimiter;  ///< as the records have it
};

/// A record's data, cut behind its id.
struct IdentifiedRecord {
    ByteView id;
    ByteView content;
    const RecordLayout* layout = nullptr;  ///< null if the id is unknown
};

class RecordIds {
public:
    /// Both must outlive it.
    RecordIds(const DataMap& map, const RecordForm& form);

    /// A short id matches as if blanks followed it.
    [[nodiscard]] IdentifiedRecord identify(ByteView data) const;
    [[nodiscard]] ByteView without_blanks(ByteView text) const;
    /// For a message.
    [[nodiscard]] std::string shown(ByteView id) const;

private:
    struct Hash {
        using is_transparent = void;
        std::size_t operator()(std::string_view id) const { return std::hash<std::string_view>{}(id); }
    };

    void add(ByteView id, const RecordDescriptor& descriptor, ByteView delimiter);

    const DataMap& map_;
    const RecordForm& form_;
    std::unordered_map<std::string, RecordLayout, Hash, std::equal_to<>> layouts_;  // without trailing blanks
};

}  // namespace platen::engine::linedata
