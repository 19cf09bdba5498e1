// The page number that record descriptors print (Line Data Reference, "Page Count Control (X'7C') Triplet").
#pragma once

#include <cstdint>
#include <optional>

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

class PageCount {
public:
    /// `resumed` is what number() gave when the data map was last left, if it has been in use before.
    void invoke(const PageCountControl& control, std::optional<std::uint64_t> resumed) {
        using enum PageCountControl::Mode;
        is_stopped_ = control.mode == stop;
        number_ = control.first_number;
        if (control.mode == resume && resumed) number_ = *resumed;
        if (control.mode == stop && last_used_) number_ = *last_used_;
        if (control.mode == carry_on && last_used_) number_ = *last_used_ + 1;
    }
    void reset(std::uint64_t number) { number_ = number; }
    void count_page() {
        last_used_ = number_;
        if (!is_stopped_) ++number_;
    }
    /// Of the open page, or else of the next.
    [[nodiscard]] std::uint64_t number() const { return number_; }

private:
    std::uint64_t number_ = 1;
    std::optional<std::uint64_t> last_used_;
    bool is_stopped_ = false;
};

}  // namespace platen::engine::linedata
