// Describes fields in the order of the file, each by its architecture, and remembers what earlier fields say
// about later ones.
#pragma once

#include "engine/tasks/inspect/architectures.hpp"

namespace platen::engine::listing {

class Describer {
public:
    explicit Describer(std::optional<Ccsid> tag_code_page = {}) : tag_code_page_(tag_code_page) {}

    /// As in TextDecoder.
    void use(const Context* context) { decoder_.use(context); }

    /// Whether the field's data may be cut anywhere between fields, and so is left to describe_content.
    [[nodiscard]] static bool has_content(FieldId id);
    /// Whether content of this kind is known to be whole after so many bytes.
    [[nodiscard]] bool content_is_whole(FieldId id, std::size_t bytes) const;

    [[nodiscard]] Nodes describe_field(const Field& field, std::size_t depth);
    /// `pieces` all have one id.
    [[nodiscard]] Nodes describe_content(Object pieces, std::size_t depth);

private:
    void decode(const Field& field, Nodes& nodes);

    std::optional<Ccsid> tag_code_page_;
    TextDecoder decoder_;
    std::optional<bcoca::Descriptor> bar_code_;
    fonts::Controls font_;
    std::size_t descriptors_ = 0;  // in the data map so far
};

}  // namespace platen::engine::listing
