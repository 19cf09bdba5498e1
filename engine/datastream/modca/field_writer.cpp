#include "engine/datastream/modca/field_writer.hpp"

#include <algorithm>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/names.hpp"

namespace platen::engine {

void put_field(Bytes& out, FieldId id, ByteView data) {
    if (data.size() > most_field_data) {
        throw codecs::Error(codecs::ErrorKind::limit,
                            title_of(id) + " has more data than one field can hold");
    }
    out.push_back(0x5A);
    codecs::put(out, static_cast<std::int64_t>(data.size()) + 8, 2);
    codecs::put(out, static_cast<std::uint32_t>(id), 3);
    codecs::put(out, 0, 3);  // flags and reserved
    codecs::append(out, data);
}

void put_named_field(Bytes& out, FieldId id, std::string_view name, ByteView rest) {
    Bytes data = encode_name(name);
    codecs::append(data, rest);
    put_field(out, id, data);
}

void put_data_fields(Bytes& out, FieldId id, ByteView data) {
    while (!data.empty()) {
        const std::size_t count = std::min(data.size(), most_field_data);
        put_field(out, id, data.first(count));
        data = data.subspan(count);
    }
}

}  // namespace platen::engine
