// Recipient lists. Whatever the bytes, each row that is delivered has a sound UTF-8 value for each column.
#include <array>
#include <cstdlib>

#include "codecs/base/error.hpp"
#include "engine/mail/csv/csv_reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace platen;
    const std::array<std::string, 2> columns{"name", "zip"};
    try {
        codecs::MemorySource source({data, size});
        engine::CsvReader reader(source, columns, "", [](const auto&, const auto&, const auto&) {});
        for (engine::CsvRow row; reader.next(row);) {
            if (row.values.size() != columns.size()) std::abort();
            for (const std::string& value : row.values) {
                if (engine::tally_utf8(value).faults > 0) std::abort();
            }
        }
    } catch (const codecs::Error&) {
    }
    return 0;
}
