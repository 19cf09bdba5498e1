// The fields of an image segment or descriptor, decoded for people to read. Listing judges nothing and never
// throws for damaged bytes.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "codecs/base/bytes.hpp"

namespace platen::ioca {

struct ListedValue {
    std::string name;  ///< as the reference has it: "COMPRID"
    std::string text;  ///< "X'82' (G4 MMR)"
};

struct ListedField {
    std::size_t offset = 0;  ///< in the bytes that were listed
    std::size_t size = 0;    ///< with its code and length
    int depth = 0;           ///< how many Begin fields are open around it
    std::string code;        ///< "FE92"; empty for bytes that are no field
    std::string title;       ///< "Image Data"
    std::vector<ListedValue> values;
};

[[nodiscard]] std::vector<ListedField> list_segment(codecs::ByteView segment);
/// Lists the data of an Image Data Descriptor: its fixed part first, then its self-defining fields.
[[nodiscard]] std::vector<ListedField> list_descriptor(codecs::ByteView descriptor);

/// Whether the bytes begin as an image segment does.
[[nodiscard]] bool looks_like_segment(codecs::ByteView bytes);

}  // namespace platen::ioca
