// Follows carriage controls through the line descriptors of a data map (Line Data Reference, chapter 3).
#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "engine/linedata/pagedef/page_definition.hpp"

namespace platen::engine::linedata {

/// Where the carriage stands.
struct CarriageStop {
    std::size_t line = 0;  ///< the base descriptor, as an index in DataMap::lines
    /// Those of the last base descriptors that generated them.
    int inline_position = 0;
    int baseline = 0;
    /// The baseline is relative to one of another text orientation, which the reference forbids.
    bool is_turned = false;
};

class Carriage {
public:
    /// How spacing counts at the top of a page, before anything has moved or printed.
    enum class Top : std::uint8_t {
        above_first_line,  ///< one space reaches the first line
        on_first_line,     ///< one space reaches the second
        without_spacing,   ///< any spacing reaches the first
    };
    struct Passage {
        bool ends_page = false;
        bool ends_subpage = false;  ///< always with `ends_page`
        int missing_channel = 0;
    };

    /// `map` has lines, and must outlive it.
    explicit Carriage(const DataMap& map);

    /// Goes to the top of a new page.
    void restart(Top top);
    /// Spaces or skips.
    [[nodiscard]] Passage move(Movement movement);
    /// A record prints on the current line.
    void print() {
        top_.reset();
        has_printed_here_ = true;
        printed_baseline_ = stop_.baseline;
    }
    [[nodiscard]] const CarriageStop& stop() const { return stop_; }

private:
    static constexpr std::size_t channels = 12;

    [[nodiscard]] Passage space(int count);
    [[nodiscard]] Passage skip(int channel);
    /// The line on this page that a skip reaches; nothing if the page ends first.
    [[nodiscard]] std::optional<std::size_t> find_on_page(int channel) const;
    /// Returns whether that leaves the subpage.
    bool go_to(std::size_t line);
    void place(std::size_t line, int reference);
    [[nodiscard]] bool is_past_page() const;

    const DataMap* map_;
    std::vector<std::size_t> subpage_starts_;  // for each line, the first of its subpage
    std::array<std::optional<std::size_t>, channels + 1> first_of_channel_;
    // By the first line of the subpage, and the channel.
    std::map<std::pair<std::size_t, int>, std::size_t> first_relative_;

    CarriageStop stop_;
    std::optional<Top> top_;  // until the carriage moves or prints
    bool has_printed_here_ = false;
    int printed_baseline_ = 0;
};

}  // namespace platen::engine::linedata
