#include "engine/tasks/inspect/describer.hpp"

#include <fmt/format.h>

#include "codecs/base/error.hpp"
#include "engine/datastream/job/index.hpp"
#include "engine/objects/container/object_types.hpp"
#include "ioca/fields/listing.hpp"

namespace platen::engine::listing {
namespace {

Node image_node(const ioca::ListedField& listed, std::uint64_t offset, std::size_t depth) {
    Node node{depth + static_cast<std::size_t>(std::min(listed.depth, 8)),
              offset,
              listed.size,
              listed.code,
              "",
              listed.title};
    for (const ioca::ListedValue& value : listed.values) node.values.push_back({value.name, value.text});
    return node;
}

void describe_image_descriptor(const Field& idd, Nodes& nodes) {
    modca::add_parameters(idd, nodes.front());
    for (const ioca::ListedField& part : ioca::list_descriptor(idd.data)) {
        if (part.offset != 0)
            nodes.push_back(image_node(part, idd.data_offset + part.offset, nodes.front().depth + 1));
    }
}

void describe_note(const Field& nop, Node& node) {
    if (nop.data.empty()) return;
    const auto text = text_in(nop.data);
    add_data(node, nop.data, text.has_value());
    if (text) node.values.push_back(text_value("text", *text));
}

// Pels and foreign files are shown by the field's length alone.
void describe_bulk(const Field& field, Node& node) {
    if (field.data.empty()) return;
    add_data(node, field.data, true);
    const std::string_view type = field.id == FieldId::OCD ? sniffed_type(field.data).name : "";
    if (!type.empty()) node.values.push_back({"starts_as", std::string(type)});
}

}  // namespace

bool Describer::has_content(FieldId id) {
    return id == FieldId::IPD || id == FieldId::PTX || id == FieldId::GAD || fonts::is_table(id);
}

bool Describer::content_is_whole(FieldId id, std::size_t bytes) const {
    return fonts::is_table(id) && fonts::ends_between_entries(id, bytes, font_);
}

Nodes Describer::describe_field(const Field& field, std::size_t depth) {
    const Node bare{depth,
                    field.offset,
                    field.data.size(),
                    fmt::format("{:06X}", static_cast<std::uint32_t>(field.id)),
                    std::string(acronym_of(field.id)),
                    title_of(field.id)};
    Nodes nodes{bare};
    try {
        decoder_.follow(field, depth);
        decode(field, nodes);
    } catch (const codecs::Error&) {
        nodes = {bare};
        add_data(nodes.front(), field.data);
    }
    return nodes;
}

void Describer::decode(const Field& field, Nodes& nodes) {
    using enum FieldId;
    switch (field.id) {
        case IPD:
        case PTX: return;
        case NOP: return describe_note(field, nodes.front());
        case IDD: return describe_image_descriptor(field, nodes);
        case PTD: return text::describe_descriptor(field, decoder_, nodes);
        case GDD: return graphics::describe_descriptor(field, decoder_, nodes);
        case BDD: bar_code_ = bar_codes::describe_descriptor(field, nodes); return;
        case BDA: return bar_codes::describe_symbol(field, bar_code_, nodes);
        case BBC: bar_code_.reset(); break;
        default: break;
    }
    if (has_content(field.id) || field.id == FNG || field.id == IRD || field.id == OCD)
        return describe_bulk(field, nodes.front());
    if (fonts::describe(field, font_, nodes) || page_maps::describe(field, descriptors_, nodes)) return;
    modca::add_parameters(field, nodes.front());
    if (field.id == TLE) {
        Findings reported_by_the_reader;
        const IndexTag tag =
            IndexTag::read(field, Ccsid::international, tag_code_page_, reported_by_the_reader);
        nodes.front().values = {text_value("name", tag.name), text_value("value", tag.value)};
    }
    modca::add_rest(field, nodes);
}

Nodes Describer::describe_content(Object pieces, std::size_t depth) {
    const FieldId id = pieces.front().id;
    const JoinedData data(pieces, id);
    if (id == FieldId::GAD) return graphics::describe_segments(data, depth, decoder_);
    if (fonts::is_table(id)) return fonts::describe_table(id, data, depth, font_);
    if (id != FieldId::IPD) return text::describe_controls(data, depth, decoder_);
    Nodes nodes;
    for (const ioca::ListedField& listed : ioca::list_segment(data.bytes()))
        nodes.push_back(image_node(listed, data.file_offset(listed.offset), depth));
    return nodes;
}

}  // namespace platen::engine::listing
