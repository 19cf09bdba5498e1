// Finds the ZIP code in an address.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace platen::engine {

struct ZipCode {
    std::u16string digits;  ///< five
    std::uint32_t key = 0;  ///< orders by those and then by the four of ZIP+4
    /// Written with too few digits after a state whose codes start with zero, as a spreadsheet leaves them.
    bool lost_zeros = false;
};

/// The code that ends the address, or that ends its last line but one where the last names the United States.
[[nodiscard]] std::optional<ZipCode> find_zip_code(std::u16string_view address);

}  // namespace platen::engine
