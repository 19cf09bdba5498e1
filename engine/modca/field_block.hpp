// Fields together with the bytes that they point into.
#pragma once

#include <vector>

#include "engine/modca/field.hpp"

namespace platen::engine {

class FieldBlock {
public:
    FieldBlock() = default;
    FieldBlock(FieldBlock&&) = default;
    FieldBlock& operator=(FieldBlock&&) = default;
    FieldBlock(const FieldBlock&) = delete;
    FieldBlock& operator=(const FieldBlock&) = delete;
    ~FieldBlock() = default;

    /// Keeps a copy of the field and its data.
    void append(const Field& field);
    /// Forgets the fields and keeps the memory.
    void clear();

    [[nodiscard]] Object fields() const { return fields_; }
    [[nodiscard]] bool empty() const { return fields_.empty(); }
    /// The data of all the fields, end to end.
    [[nodiscard]] ByteView data() const { return data_; }
    [[nodiscard]] std::size_t memory_bytes() const { return data_.size() + fields_.size() * sizeof(Field); }

private:
    Bytes data_;
    std::vector<Field> fields_;
};

}  // namespace platen::engine
