#include "engine/datastream/job/field_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {
namespace {

std::uint64_t offset_within(const Field& field, ByteView part) {
    return field.data_offset + static_cast<std::uint64_t>(part.data() - field.data.data());
}

void report_length(const Field& field, ByteView rest, std::string_view what, std::size_t length,
                   Findings& findings) {
    findings.add(
        rules::modca_triplet_length,
        {offset_within(field, rest), title_of(field.id), fmt::format("a {} has an impossible length", what),
         fmt::format("2 to {}", rest.size()), std::to_string(length), "rest of the field skipped"});
}

void check_triplets(const Field& field, ByteView rest, Findings& findings) {
    while (!rest.empty()) {
        if (rest[0] < 2 || rest[0] > rest.size())
            return report_length(field, rest, "triplet", rest[0], findings);
        if (layout_of(TripletId{rest[1]}).title.empty()) {
            findings.add(rules::modca_triplet_unknown,
                         {.offset = offset_within(field, rest),
                          .field = title_of(field.id),
                          .message = fmt::format("triplet X'{:02X}' is unknown", rest[1]),
                          .action = "skipped"});
        }
        rest = rest.subspan(rest[0]);
    }
}

void check_mapped_groups(const Field& field, ByteView rest, Findings& findings) {
    while (!rest.empty()) {
        const std::size_t length = rest.size() < 2 ? 0 : codecs::u16(rest, 0);
        if (length < 2 || length > rest.size())
            return report_length(field, rest, "repeating group", length, findings);
        check_triplets(field, rest.subspan(2, length - 2), findings);
        rest = rest.subspan(length);
    }
}

}  // namespace

void check_field(const Field& field, Findings& findings) {
    const FieldLayout form = layout_of(field.id);
    if (field.data.size() < form.least_bytes) {
        findings.add(rules::modca_field_short,
                     {field.offset, title_of(field.id), "the field is too short for its parameters",
                      fmt::format("at least {} bytes", form.least_bytes),
                      fmt::format("{} bytes", field.data.size()), "field skipped"});
    }
    const ByteView rest = codecs::tail(field.data, form.fixed_bytes);
    if (form.rest == FieldLayout::Rest::triplets) check_triplets(field, rest, findings);
    if (form.rest == FieldLayout::Rest::mapped_groups) check_mapped_groups(field, rest, findings);
}

}  // namespace platen::engine
