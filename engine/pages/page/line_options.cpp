#include "engine/pages/page/line_options.hpp"

namespace platen::engine {

codecs::Digest LineOptions::id() const {
    const auto code = [](const auto& option) { return option ? 1 + static_cast<int>(*option) : 0; };
    codecs::Digest digest = codecs::Digest::of(page_definition).with(encoding).with(line_end).with(acif);
    for (const std::string& font : fonts) digest = digest.with(font);
    for (const int choice : {code(control), code(table_references), code(framing), code(shift_mode)})
        digest = digest.with_integer(choice);
    return digest.with_integer(record_bytes);
}

}  // namespace platen::engine
