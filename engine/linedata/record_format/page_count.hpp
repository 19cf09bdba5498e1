// The page number that record descriptors print (Line Data Reference, "Page Count Control (X'7C') Triplet").
#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

/// The places on a sheet, in the order that pages fill them. A constant one takes no page.
struct SheetPlaces {
    std::bitset<8> constant;
    std::size_t count = 1;
    bool is_always_whole = true;  ///< its constant places are printed even if the pages before run out

    /// Of the medium map `name` among a form definition's fields, or of its first for an empty name.
    [[nodiscard]] static SheetPlaces of(Object form_definition, std::string_view name);
};

class PageCount {
public:
    /// `resumed` is what first_unused() gave when the data map was last left, if it has been in use before.
    void invoke(const PageCountControl& control, std::optional<std::uint64_t> resumed);
    void start_sheet(const SheetPlaces& places);
    void reset(std::uint64_t number);
    void count_page();
    /// For a page that takes its place on the sheet, but no number.
    void pass_page();

    /// Of the open page, or else of the next.
    [[nodiscard]] std::uint64_t number() const;
    [[nodiscard]] std::uint64_t first_unused() const { return number_; }

private:
    /// How many follow one another from `place_` on.
    [[nodiscard]] std::size_t constant_places_ahead() const;
    void use_number();
    void pass_rest_of_sheet();

    std::uint64_t number_ = 1;
    std::optional<std::uint64_t> last_used_;
    bool is_stopped_ = false;
    bool was_reset_ = false;  // for this page
    bool counts_constant_pages_ = false;
    SheetPlaces places_;
    std::size_t place_ = 0;
};

}  // namespace platen::engine::linedata
