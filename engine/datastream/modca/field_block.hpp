// Fields together with the bytes that they point into.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "engine/datastream/modca/field.hpp"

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
    /// Keeps a field whose data lies in `buffer`, which must not change, by holding that. A block holds one
    /// buffer at most; any other data is copied.
    void share(const Field& field, const std::shared_ptr<Bytes>& buffer) {
        if (!shared_) shared_ = buffer;
        if (!lies_in(*shared_, field.data)) return append(field);
        list(field, field.data.data());
        shared_bytes_ += field.data.size();
    }
    /// Forgets the fields and keeps its own memory.
    void clear();

    [[nodiscard]] Object fields() const { return fields_; }
    [[nodiscard]] bool empty() const { return fields_.empty(); }
    /// The data of all the fields that were copied, end to end.
    [[nodiscard]] ByteView data() const { return data_; }
    [[nodiscard]] std::size_t memory_bytes() const {
        return data_.size() + shared_bytes_ + fields_.size() * sizeof(Field);
    }

private:
    [[nodiscard]] static bool lies_in(ByteView whole, ByteView part) {
        const std::less<> before;
        return !before(part.data(), whole.data()) && before(part.data(), whole.data() + whole.size());
    }
    void list(const Field& field, const std::uint8_t* data) {
        fields_.push_back({field.id, field.offset, field.data_offset, {data, field.data.size()}});
    }

    Bytes data_;
    std::vector<Field> fields_;
    std::shared_ptr<const Bytes> shared_;
    std::size_t shared_bytes_ = 0;
};

}  // namespace platen::engine
