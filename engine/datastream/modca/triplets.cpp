#include "engine/datastream/modca/triplets.hpp"

#include "codecs/base/error.hpp"

namespace platen::engine {
namespace {

bool starts_with_triplet(codecs::ByteView bytes) {
    return bytes.size() >= 2 && bytes[0] >= 2 && bytes[0] <= bytes.size();
}

std::optional<Triplet> take_triplet(codecs::ByteView& bytes) {
    if (!starts_with_triplet(bytes)) return std::nullopt;
    const Triplet triplet{TripletId{bytes[1]}, bytes.subspan(2, bytes[0] - 2U)};
    bytes = bytes.subspan(bytes[0]);
    return triplet;
}

}  // namespace

std::vector<Triplet> triplets_in(codecs::ByteView bytes) {
    std::vector<Triplet> triplets;
    for_each_triplet(bytes, [&](const Triplet& triplet) { triplets.push_back(triplet); });
    return triplets;
}

std::optional<codecs::ByteView> find_triplet(codecs::ByteView bytes, TripletId id) {
    for (; starts_with_triplet(bytes); bytes = bytes.subspan(bytes[0])) {
        if (TripletId{bytes[1]} == id) return bytes.subspan(2, bytes[0] - 2U);
    }
    return std::nullopt;
}

std::optional<codecs::ByteView> find_qualified_name(codecs::ByteView bytes, std::uint8_t type) {
    while (const auto triplet = take_triplet(bytes)) {
        if (triplet->id == TripletId::qualified_name && triplet->data.size() >= 2 &&
            triplet->data[0] == type) {
            return triplet->data.subspan(2);
        }
    }
    return std::nullopt;
}

std::vector<codecs::ByteView> repeating_groups_in(codecs::ByteView bytes) {
    std::vector<codecs::ByteView> groups;
    while (!bytes.empty()) {
        const std::size_t length = codecs::u16(bytes, 0);
        if (length < 2)
            throw codecs::Error(codecs::ErrorKind::damaged, "a repeating group is shorter than its length");
        groups.push_back(codecs::slice(bytes, 2, length - 2));
        bytes = bytes.subspan(length);
    }
    return groups;
}

void put_triplet(codecs::Bytes& out, TripletId id, codecs::ByteView data) {
    codecs::put(out, static_cast<std::int64_t>(data.size()) + 2, 1);
    out.push_back(static_cast<std::uint8_t>(id));
    codecs::append(out, data);
}

}  // namespace platen::engine
