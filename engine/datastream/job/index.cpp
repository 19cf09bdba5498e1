#include "engine/datastream/job/index.hpp"

#include <fmt/format.h>

#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"

namespace platen::engine {

IndexTag IndexTag::read(const Field& tle, Ccsid inherited, std::optional<Ccsid> forced, Findings& findings) {
    IndexTag tag{.offset = tle.offset};
    Ccsid declared = inherited;
    const auto decode = [&](ByteView bytes) {
        const Ccsid code_page = forced.value_or(declared);
        auto text = decode_string(bytes, code_page);
        if (!text) {
            findings.add(rules::tag_code_page,
                         {.offset = tle.offset,
                          .field = title_of(tle.id),
                          .message = fmt::format("code page {} is unknown", static_cast<int>(code_page)),
                          .action = "read as code page 500; --tag-code-page overrides it"});
            return decode_name(bytes);
        }
        return text->substr(0, text->find_last_not_of(std::string_view(" \0", 2)) + 1);
    };
    for (const auto& [id, data] : triplets_in(tle.data)) {
        if (id == TripletId::character_set_id && layout::character_set_id::code_page.present_in(data)) {
            declared = static_cast<Ccsid>(layout::character_set_id::code_page.in(data));
        } else if (id == TripletId::qualified_name && !data.empty() &&
                   data[0] == layout::qualified_name::attribute_name) {
            tag.name = decode(layout::qualified_name::value.bytes_in(data));
        } else if (id == TripletId::attribute_value) {
            tag.value = decode(layout::attribute_value.bytes_in(data));
        }
    }
    return tag;
}

}  // namespace platen::engine
