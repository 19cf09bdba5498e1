#include "render/scan/light.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

namespace platen::render {

using codecs::Pixmap;

namespace {

constexpr int most_cells = 48;  // along a side
constexpr int least_cell_pels = 4;
constexpr double gentle_step = 0.85;    // light changes by less than this from one cell to the next
constexpr double darkest_paper = 0.25;  // of the usual paper; anything darker is ink, however gently reached
constexpr double least_paper_level = 48;
constexpr double even_paper_level = 192;  // leaves room for marks that are lighter than the paper

/// The brightness of the paper in each cell of a coarse grid.
class PaperMap {
public:
    explicit PaperMap(const Pixmap& grey);

    [[nodiscard]] bool is_uneven() const;
    void divide(Pixmap& grey) const;

private:
    struct Cell {
        double bright = 0;  // the level that a tenth of its pels reach
        double paper = 0;   // 0 until known; carried over from beside for a cell of solid ink
        bool shows_paper = false;
    };

    void measure(const Pixmap& grey);
    void spread();
    [[nodiscard]] bool continues_paper(const Cell& from, const Cell& next) const;

    int columns_;
    int rows_;
    std::vector<Cell> cells_;
    double usual_ = 0;
};

PaperMap::PaperMap(const Pixmap& grey)
    : columns_(std::clamp(grey.width() / least_cell_pels, 1, most_cells)),
      rows_(std::clamp(grey.height() / least_cell_pels, 1, most_cells)),
      cells_(columns_ * rows_) {
    measure(grey);
    std::vector<double> levels;
    levels.reserve(cells_.size());
    for (const Cell& cell : cells_) levels.push_back(cell.bright);
    std::ranges::sort(levels);
    // Not the brightest, which may be glare or the scanner's lid, unless the picture is mostly ink.
    usual_ = levels[levels.size() * 3 / 4];
    if (usual_ < 0.4 * levels.back()) usual_ = levels.back();
    if (usual_ >= least_paper_level) spread();
}

void PaperMap::measure(const Pixmap& grey) {
    constexpr int samples_per_side = 12;
    for (int row = 0; row < rows_; ++row) {
        const int top = row * grey.height() / rows_;
        const int bottom = (row + 1) * grey.height() / rows_;
        for (int column = 0; column < columns_; ++column) {
            const int left = column * grey.width() / columns_;
            const int right = (column + 1) * grey.width() / columns_;
            // Odd steps do not fall in with a halftone's.
            const int x_step = (right - left) / samples_per_side | 1;
            const int y_step = (bottom - top) / samples_per_side | 1;
            std::array<std::uint16_t, 256> counts{};
            int total = 0;
            for (int y = top; y < bottom; y += y_step) {
                for (int x = left; x < right; x += x_step, ++total) ++counts[grey.row(y)[x]];
            }
            int level = 255;
            for (int seen = counts[level]; seen * 10 < total;) seen += counts[--level];
            cells_[row * columns_ + column].bright = level;
        }
    }
}

bool PaperMap::continues_paper(const Cell& from, const Cell& next) const {
    if (next.bright < darkest_paper * usual_) return false;
    const double likeness = std::min(from.paper, next.bright) / std::max(from.paper, next.bright);
    if (from.shows_paper) return likeness >= gentle_step;
    // Beyond a band of ink, the light has had room to change more.
    return from.bright < 0.7 * next.bright && likeness >= 0.6;
}

/// Grows the paper from cells of the usual level, and crosses ink only when there is no paper left to follow.
void PaperMap::spread() {
    std::deque<int> front;
    for (int index = 0; index < std::ssize(cells_); ++index) {
        if (cells_[index].bright != usual_) continue;
        cells_[index] = {usual_, usual_, true};
        front.push_back(index);
    }
    while (!front.empty()) {
        const int index = front.front();
        front.pop_front();
        const int column = index % columns_;
        for (const int beside : {column > 0 ? index - 1 : -1, column + 1 < columns_ ? index + 1 : -1,
                                 index - columns_, index + columns_}) {
            if (beside < 0 || beside >= std::ssize(cells_) || cells_[beside].shows_paper) continue;
            Cell& next = cells_[beside];
            if (continues_paper(cells_[index], next)) {
                next = {next.bright, next.bright, true};
                front.push_front(beside);
            } else if (next.paper == 0) {
                next.paper = cells_[index].paper;
                front.push_back(beside);
            }
        }
    }
}

/// Uneven light shows at the edges. A shade that keeps clear of them belongs to the artwork.
bool PaperMap::is_uneven() const {
    double brightest = 0;
    for (const Cell& cell : cells_) brightest = std::max(brightest, cell.paper);
    for (int index = 0; index < std::ssize(cells_); ++index) {
        const int column = index % columns_;
        const bool at_edge =
            column == 0 || column == columns_ - 1 || index < columns_ || index / columns_ == rows_ - 1;
        if (at_edge && cells_[index].paper < 0.96 * brightest) return true;
    }
    return false;
}

/// Where a pel lies between the centres of two cells.
struct BetweenCells {
    int first;
    int second;
    float share;  ///< of the second

    BetweenCells(int pel, int pels, int cells) {
        const double place = std::clamp((pel + 0.5) * cells / pels - 0.5, 0.0, cells - 1.0);
        first = static_cast<int>(place);
        second = std::min(first + 1, cells - 1);
        share = static_cast<float>(place - first);
    }
};

void PaperMap::divide(Pixmap& grey) const {
    std::vector<BetweenCells> across;
    across.reserve(grey.width());
    for (int x = 0; x < grey.width(); ++x) across.emplace_back(x, grey.width(), columns_);
    std::array<float, most_cells> gains{};
    for (int y = 0; y < grey.height(); ++y) {
        const BetweenCells down(y, grey.height(), rows_);
        for (int column = 0; column < columns_; ++column) {
            const double above = cells_[down.first * columns_ + column].paper;
            const double below = cells_[down.second * columns_ + column].paper;
            gains.at(column) = static_cast<float>(even_paper_level / (above + (below - above) * down.share));
        }
        const BetweenCells* at = across.data();
        for (std::uint8_t& sample : grey.row(y)) {
            const float gain = gains[at->first] + (gains[at->second] - gains[at->first]) * at->share;
            sample =
                static_cast<std::uint8_t>(std::min(static_cast<int>(static_cast<float>(sample) * gain), 255));
            ++at;
        }
    }
}

}  // namespace

void even_light(Pixmap& grey) {
    if (grey.empty()) return;
    const PaperMap paper(grey);
    if (paper.is_uneven()) paper.divide(grey);
}

}  // namespace platen::render
