#include "engine/datastream/resources/resource_file.hpp"

#include <hb-ot.h>

#include <array>

#include "codecs/base/error.hpp"
#include "codecs/base/files.hpp"
#include "engine/datastream/stream/field_reader.hpp"

namespace platen::engine {
namespace {

using namespace std::string_view_literals;

Bytes start_of_file(const std::string& path) {
    Bytes start(4096);
    start.resize(codecs::InputFile(path).read(start));
    return start;
}

bool is_font_file(ByteView start) {
    const std::string_view tag = codecs::as_text(start).substr(0, 4);
    return tag == "\0\1\0\0"sv || tag == "OTTO" || tag == "ttcf" || tag == "true";
}

std::vector<std::string> full_font_names(const std::string& path) {
    std::vector<std::string> names;
    hb_blob_t* blob = hb_blob_create_from_file(path.c_str());
    for (unsigned index = 0; index < std::min(hb_face_count(blob), 256U); ++index) {
        hb_face_t* face = hb_face_create(blob, index);
        std::array<char, 256> name{};
        unsigned size = name.size();
        hb_ot_name_get_utf8(face, HB_OT_NAME_ID_FULL_NAME, HB_LANGUAGE_INVALID, &size, name.data());
        if (size > 0) names.emplace_back(name.data(), size);
        hb_face_destroy(face);
    }
    hb_blob_destroy(blob);
    return names;
}

std::shared_ptr<Resource> wrap_foreign_file(const std::string& path, FieldId begin, FieldId data,
                                            const codecs::Limits& limits) {
    const Bytes bytes = codecs::read_file(path, limits.resource_bytes);
    const std::array fields{Field{begin}, Field{data, 0, 0, bytes},
                            Field{end_of(begin), bytes.size(), bytes.size()}};
    auto resource = make_resource(fields, path);
    resource->names = full_font_names(path);
    resource->names.push_back(path.substr(path.rfind('/') + 1));
    return resource;
}

}  // namespace

ResourceFile ResourceFile::read(const std::string& path, const codecs::Limits& limits) {
    ResourceFile file;
    const Bytes start = start_of_file(path);
    if (is_font_file(start) || !Framing::detect(start)) {
        file.resources.push_back(wrap_foreign_file(path, FieldId::BOC, FieldId::OCD, limits));
        return file;
    }
    codecs::InputFile input(path);
    Findings findings;
    FieldReader reader(input, findings);
    FieldBlock block;
    int wrappers = 0;
    while (const Field* field = reader.next()) {
        wrappers += field->id == FieldId::BRS ? 1 : field->id == FieldId::ERS ? -1 : 0;
        file.has_pages = wrappers == 0 && (field->id == FieldId::BDT || field->id == FieldId::BPG);
        if (file.has_pages) break;
        block.append(*field);
        codecs::check_limit("resource-bytes", block.memory_bytes(), limits.resource_bytes);
    }
    for (Object rest = block.fields(); !rest.empty();) {
        const FieldId id = rest.front().id;
        const bool opens_object = is_begin(id) && id != FieldId::BRG && id != FieldId::BPF;
        const Object object = opens_object ? object_at(rest) : rest.first(1);
        if (opens_object && object.back().id != end_of(id)) file.damage = "it ends inside a resource";
        if (auto resource = make_resource(object, path)) file.resources.push_back(std::move(resource));
        rest = rest.subspan(object.size());
    }
    for (const Finding& finding : findings.all()) {
        if (finding.severity == Severity::error && file.damage.empty()) file.damage = finding.message;
    }
    return file;
}

std::size_t ResourceFile::memory_bytes() const {
    std::size_t bytes = 0;
    for (const auto& resource : resources) bytes += resource->memory_bytes();
    return bytes;
}

std::vector<std::string> names_within(const std::string& path, const codecs::Limits& limits) {
    std::vector<std::string> names;
    try {
        const Bytes start = start_of_file(path);
        if (is_font_file(start)) return full_font_names(path);
        if (!Framing::detect(start)) return names;
        Findings ignored;
        const FieldBlock head = read_fields(start, ignored);
        if (find_field(head.fields(), FieldId::BRG) == nullptr) {
            for (const Field& field : head.fields()) {
                if (is_begin(field.id)) return {name_in(field)};
            }
            return names;
        }
        const ResourceFile file = ResourceFile::read(path, limits);
        if (file.has_pages) return names;
        for (const auto& resource : file.resources)
            names.insert(names.end(), resource->names.begin(), resource->names.end());
    } catch (const codecs::Error&) {
        // A file that cannot be read names nothing, and whatever it held is reported as missing.
    }
    return names;
}

}  // namespace platen::engine
