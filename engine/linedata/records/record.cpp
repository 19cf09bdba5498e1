#include "engine/linedata/records/record.hpp"

#include <fmt/format.h>

#include <array>

namespace platen::engine::linedata {
namespace {

std::string title_of_encoding(const RecordForm& form) {
    if (form.utf16 != RecordForm::Utf16::no) return "UTF-16";
    if (form.family == RecordForm::Family::utf8) return "UTF-8";
    if (form.family == RecordForm::Family::ebcdic) return fmt::format("EBCDIC ({})", form.encoding);
    return form.seems_plain_ascii ? "ASCII" : form.encoding;
}

std::string title_of_records(const RecordForm& form) {
    switch (form.framing) {
        case RecordFraming::prefix: return "records with a 2-byte length";
        case RecordFraming::rdw:
            return form.has_block_words ? "records with BDW and RDW" : "records with RDW";
        case RecordFraming::fixed: return fmt::format("fixed records of {} bytes", form.record_bytes);
        case RecordFraming::stream: break;
    }
    return "lines";
}

}  // namespace

std::string RecordForm::name() const {
    constexpr std::array controls{"no carriage control", "ANSI control", "machine control"};
    return fmt::format(
        "line data: {} {}, {}{}{}", title_of_encoding(*this), title_of_records(*this),
        controls.at(static_cast<std::size_t>(control)),
        table_references ? ", table reference characters" : "",
        shift_mode ? fmt::format(", shift-out and shift-in as SOSI{}", static_cast<int>(*shift_mode) + 1)
                   : "");
}

}  // namespace platen::engine::linedata
