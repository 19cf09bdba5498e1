#include "engine/tasks/summary/sheet_count.hpp"

#include <algorithm>
#include <cmath>

#include "engine/pages/sheet/paper.hpp"
#include "engine/pages/sheet/sheet_size.hpp"

namespace platen::engine {

void SheetCount::take(const RunNotes::Page& page, Findings& findings) {
    if (page.number != 0) last_size_ = page.size;
    // Without a medium map, a page is a sheet.
    if (page.number != 0 && !page.medium && page.invoked.empty() && waiting_.empty()) {
        if (Stock* stock = add_sheets(page.size, 1)) stock->pages.add(page.number);
        return;
    }
    auto unit = std::make_unique<Unit>(Unit{.number = page.number,
                                            .offset = page.offset,
                                            .medium = page.medium,
                                            .invoked = page.invoked,
                                            .findings = Findings(findings.strictness())});
    if (page.number == 0) {
        imposer_.finish(*unit);
    } else {
        waiting_.push_back({page.size, page.medium_color});
        imposer_.add(std::move(unit), false);
    }
    while (const std::optional<Sheet> sheet = imposer_.take()) count(*sheet, findings);
}

void SheetCount::count(const Sheet& sheet, Findings& findings) {
    const MediumMap& medium = *sheet.medium;
    std::vector<PageOnSide> pages;
    for (std::size_t index = 0; index < sheet.slots.size(); ++index) {
        if (!sheet.slots[index]) continue;
        findings.merge(sheet.slots[index]->findings);
        pages.push_back({&medium.slots[index], waiting_.front().size});
        if (waiting_.front().medium_color.at(medium.slots[index].side))
            under_color_.add(sheet.slots[index]->number);
        waiting_.pop_front();
    }
    // An inserted sheet is of the pages' paper, unless its map says otherwise.
    const MediumMap::Slot at_origin;
    if (pages.empty()) pages.push_back({&at_origin, last_size_});

    const std::uint64_t copies = medium.copy_count();
    if (medium.duplex) duplex_sheets_ += copies;
    Stock* stock = add_sheets(size_of_side(medium, pages, std::nullopt), copies);
    for (const auto& page : sheet.slots) {
        if (page && stock != nullptr) stock->pages.add(page->number);
    }
}

SheetCount::Stock* SheetCount::add_sheets(render::Size size, std::uint64_t sheets) {
    constexpr std::size_t most_stocks = 100;
    constexpr double slack = 0.5;  // points
    sheets_ += sheets;
    size = standard_paper_of(size)
               .value_or(Paper{{std::min(size.width, size.height), std::max(size.width, size.height)}})
               .size;
    auto stock = std::ranges::find_if(stocks_, [&](const Stock& one) {
        return std::abs(one.size.width - size.width) < slack &&
               std::abs(one.size.height - size.height) < slack;
    });
    if (stock == stocks_.end()) {
        complete_ = stocks_.size() < most_stocks;
        if (!complete_) return nullptr;
        stock = stocks_.insert(stock, {size});
    }
    stock->sheets += sheets;
    return &*stock;
}

void SheetCount::describe(JobSummary& summary) const {
    const auto millimetres = [](double points) {
        return std::round(points / render::points_per_millimetre * 10) / 10;
    };
    summary.color_pages.add(under_color_);
    summary.sheets = sheets_;
    summary.duplex_sheets = duplex_sheets_;
    summary.complete = summary.complete && complete_;
    for (const Stock& stock : stocks_) {
        summary.papers.push_back({std::string(standard_paper_name(stock.size)), millimetres(stock.size.width),
                                  millimetres(stock.size.height), stock.sheets});
    }
    std::ranges::stable_sort(summary.papers, std::greater(), &PaperUse::sheets);
}

}  // namespace platen::engine
