#include "engine/datastream/modca/field_block.hpp"

#include <algorithm>

namespace platen::engine {

void FieldBlock::append(const Field& field) {
    if (data_.size() + field.data.size() > data_.capacity()) {
        data_.reserve(std::max<std::size_t>({1024, 2 * data_.capacity(), data_.size() + field.data.size()}));
        const std::uint8_t* at = data_.data();
        for (Field& earlier : fields_) {
            if (shared_ && lies_in(*shared_, earlier.data)) continue;
            earlier.data = {at, earlier.data.size()};
            at += earlier.data.size();
        }
    }
    codecs::append(data_, field.data);
    list(field, data_.data() + data_.size() - field.data.size());
}

void FieldBlock::clear() {
    data_.clear();
    fields_.clear();
    shared_.reset();
    shared_bytes_ = 0;
}

}  // namespace platen::engine
