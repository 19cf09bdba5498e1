#include "render/list/marks.hpp"

namespace platen::render {

std::vector<Rect> bars_of(const BarSymbol& symbol) {
    std::vector<Rect> bars;
    double top = 0;
    for (int row = 0; row < static_cast<int>(symbol.row_heights.size()); ++row) {
        const double bottom = top + symbol.row_heights[row];
        double left = 0;
        for (int column = 0; column < static_cast<int>(symbol.column_widths.size()); ++column) {
            const double right = left + symbol.column_widths[column];
            if (symbol.cells.get(column, row)) {
                if (!symbol.cells.get(column - 1, row)) bars.push_back({left, top, right, bottom});
                bars.back().x1 = right;
            }
            left = right;
        }
        top = bottom;
    }
    return bars;
}

}  // namespace platen::render
