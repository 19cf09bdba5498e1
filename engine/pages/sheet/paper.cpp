#include "engine/pages/sheet/paper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "codecs/base/ascii.hpp"
#include "codecs/base/error.hpp"

namespace platen::engine {
namespace {

using render::Size;

using render::points_per_millimetre;

constexpr Paper in_inches(double width, double height) {
    return {{width * render::points_per_inch, height * render::points_per_inch}};
}
constexpr Paper in_millimetres(double width, double height) {
    return {{width * points_per_millimetre, height * points_per_millimetre}};
}

constexpr Paper letter_paper = in_inches(8.5, 11);
constexpr Paper legal_paper = in_inches(8.5, 14);
constexpr Paper tabloid_paper = in_inches(11, 17);
constexpr Paper a5_paper = in_millimetres(148, 210);
constexpr Paper a4_paper = in_millimetres(210, 297);
constexpr Paper a3_paper = in_millimetres(297, 420);

struct NamedPaper {
    std::string_view name;
    Paper paper;
};
constexpr auto standard_papers = std::to_array<NamedPaper>({{"letter", letter_paper},
                                                            {"legal", legal_paper},
                                                            {"tabloid", tabloid_paper},
                                                            {"a5", a5_paper},
                                                            {"a4", a4_paper},
                                                            {"a3", a3_paper}});

const NamedPaper* standard_paper_like(Size size) {
    constexpr double slack = 2;
    for (const NamedPaper& named : standard_papers) {
        if (std::abs(named.paper.size.width - std::min(size.width, size.height)) < slack &&
            std::abs(named.paper.size.height - std::max(size.width, size.height)) < slack)
            return &named;
    }
    return nullptr;
}

constexpr double fit_slack = 1;  // points

// Zero unless all of `text` is a number.
double length_in(std::string_view text) {
    double length = 0;
    const auto result = std::from_chars(text.begin(), text.end(), length, std::chars_format::fixed);
    return result.ptr == text.end() ? length : 0;
}

bool holds(const Paper& paper, const PaperNeed& need, Size part) {
    const Size size = paper.turned_for(need);
    return part.width <= size.width + fit_slack && part.height <= size.height + fit_slack;
}

}  // namespace

Paper Paper::named(std::string_view name) {
    const std::string text = codecs::lower_case(std::string(name));
    if (text == "auto") return {};
    if (text == "letter") return letter_paper;
    if (text == "legal") return legal_paper;
    if (text == "a4") return a4_paper;
    if (text == "a3") return a3_paper;
    const std::size_t cross = text.find('x');
    if (cross != std::string::npos && (text.ends_with("in") || text.ends_with("mm"))) {
        const std::string_view lengths = std::string_view(text).substr(0, text.size() - 2);
        const Paper paper = (text.ends_with("in") ? in_inches : in_millimetres)(
            length_in(lengths.substr(0, cross)), length_in(lengths.substr(cross + 1)));
        if (paper.size.width != 0 && paper.size.height != 0) {
            paper.check();
            return paper;
        }
    }
    throw codecs::Error(
        codecs::ErrorKind::usage,
        fmt::format(
            "--paper takes auto, letter, legal, a4, a3 or a size such as 6x9in or 148x210mm, not '{}'",
            name));
}

void Paper::check() const {
    constexpr Size bounds = in_inches(0.1, 200).size;
    const auto is_sound = [&](double length) { return length >= bounds.width && length <= bounds.height; };
    if (automatic() || (is_sound(size.width) && is_sound(size.height))) return;
    throw codecs::Error(codecs::ErrorKind::usage, "each side of --paper must be from 0.1 to 200 inches");
}

// The map decides, unless the side's own shape is the other one and would not fit.
Size Paper::turned_for(const PaperNeed& need) const {
    if (size.width >= size.height) return size;
    const Size& own = need.least;
    const bool too_wide = own.width > own.height && own.width > size.width + fit_slack;
    const bool too_tall = own.height > own.width && own.height > size.width + fit_slack;
    return (need.wide ? !too_tall : too_wide) ? Size{size.height, size.width} : size;
}

std::optional<Paper> standard_paper_of(Size size) {
    const NamedPaper* found = standard_paper_like(size);
    return found != nullptr ? std::optional(found->paper) : std::nullopt;
}

std::string_view standard_paper_name(Size size) {
    const NamedPaper* found = standard_paper_like(size);
    return found != nullptr ? found->name : std::string_view();
}

// A page whose empty margin hangs over the edge of an office paper is not moved to one of twice the size.
std::optional<Paper> standard_paper_for(std::span<const PaperNeed> sides) {
    static constexpr std::array office{letter_paper, a4_paper, legal_paper};
    static constexpr std::array large{tabloid_paper, a3_paper};
    const auto holds_all = [&](const Paper& paper, Size PaperNeed::*part) {
        return std::ranges::all_of(sides,
                                   [&](const PaperNeed& need) { return holds(paper, need, need.*part); });
    };
    for (const PaperNeed& need : sides) {
        const auto own = standard_paper_of(need.whole);
        if (own && holds_all(*own, &PaperNeed::whole)) return own;
    }
    for (const std::span<const Paper> papers :
         {std::span<const Paper>(office), std::span<const Paper>(large)}) {
        for (const auto part : {&PaperNeed::whole, &PaperNeed::least}) {
            for (const Paper& paper : papers) {
                if (holds_all(paper, part)) return paper;
            }
        }
    }
    return std::nullopt;
}

}  // namespace platen::engine
