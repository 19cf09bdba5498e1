#include "render/pdf/object_file.hpp"

#include <fmt/format.h>

#include <bit>

#include "codecs/base/narrow.hpp"
#include "render/pdf/syntax.hpp"

namespace platen::render::pdf {

using codecs::as_bytes;

ObjectFile::ObjectFile(codecs::Sink& sink) : sink_(sink) {
    put(as_bytes("%PDF-1.6\n%\xE2\xE3\xCF\xD3\n"));
}

void ObjectFile::put(codecs::ByteView bytes) {
    if (!bytes.empty()) sink_.write(bytes);
    size_ += bytes.size();
}

ObjectNumber ObjectFile::reserve(std::size_t count) {
    offsets_.resize(codecs::narrow<std::int32_t>(offsets_.size() + count));
    return static_cast<ObjectNumber>(offsets_.size() - count);
}

void ObjectFile::write(ObjectNumber number, std::string_view entries) {
    offsets_[number] = size_;
    put(as_bytes(fmt::format("{} 0 obj\n<<{}>>\nendobj\n", number, entries)));
}

void ObjectFile::write_stream(ObjectNumber number, std::string_view entries, codecs::ByteView data) {
    offsets_[number] = size_;
    put(as_bytes(fmt::format("{} 0 obj\n<<{}/Length {}>>\nstream\n", number, entries, data.size())));
    put(data);
    put(as_bytes("\nendstream\nendobj\n"));
}

ObjectNumber ObjectFile::add(std::string_view entries) {
    const ObjectNumber number = reserve();
    write(number, entries);
    return number;
}

ObjectNumber ObjectFile::add_stream(std::string_view entries, codecs::ByteView data) {
    const ObjectNumber number = reserve();
    write_stream(number, entries, data);
    return number;
}

ObjectNumber ObjectFile::add_flated(std::string_view entries, codecs::ByteView data) {
    return add_stream(fmt::format("{}/Filter/FlateDecode", entries), flate(data, Effort::once));
}

/// A cross-reference stream (7.5.8), since a table's offsets stop at ten digits.
void ObjectFile::finish(ObjectNumber catalog, ObjectNumber information) {
    const ObjectNumber number = reserve();
    const std::uint64_t start = size_;
    offsets_[number] = start;
    const int offset_bytes = (static_cast<int>(std::bit_width(start)) + 7) / 8;
    codecs::Bytes table;
    table.reserve(offsets_.size() * (offset_bytes + 2));
    for (const std::uint64_t offset : offsets_) {
        const bool used = offset != 0;
        table.push_back(used ? 1 : 0);
        for (int byte = offset_bytes - 1; byte >= 0; --byte)
            table.push_back(static_cast<std::uint8_t>(offset >> 8 * byte));
        table.push_back(used ? 0 : 0xFF);  // the generation
    }
    write_stream(number,
                 fmt::format("/Type/XRef/Size {}/W[1 {} 1]/Root {} 0 R/Info {} 0 R/Filter/FlateDecode",
                             offsets_.size(), offset_bytes, catalog, information),
                 flate(table, Effort::every_page));
    put(as_bytes(fmt::format("startxref\n{}\n%%EOF\n", start)));
}

}  // namespace platen::render::pdf
