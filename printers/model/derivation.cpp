// Finds the Recipe for a spot by trial. Only whole numbers are compared, so it is the same on every machine.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "printers/marking/print.hpp"
#include "printers/model/chart.hpp"
#include "printers/model/recipe.hpp"

namespace platen::printers {
namespace {

/// A second pass of the same ballot takes some 3 % off the error, and a third next to nothing. On an engine
/// that writes white a pass has more to check, and a second would halve the speed of conversion.
constexpr int refining_passes(Writing writing) {
    return writing == Writing::black ? 2 : 1;
}

/// A pass changes every third pel of a level edge.
constexpr int passes_for_a_layer = 3;

/// A recipe with what it makes of the chart.
struct Trial {
    Recipe recipe;
    codecs::Bitmap raster;
    std::uint64_t error = 0;

    /// Whether the error is lower by more than `per_mille`, so that the extra work is worth doing.
    [[nodiscard]] bool beats(const Trial& other, std::uint64_t per_mille) const {
        return error * 1000 < other.error * (1000 - per_mille);
    }
};

/// Patches of the disc that mirror each other, and their area in samples.
struct Patch {
    std::vector<Probe> probes;
    int area = 0;
};

/// The probe for the sample `u` steps of the grid to the right of the disc's centre and `v` below it.
Probe probe_at(const Spot& spot, int u, int v) {
    Probe probe{.pel = {(u + Spot::grid / 2) / Spot::grid, (v + Spot::grid / 2) / Spot::grid}};
    for (const Offset neighbour : probe_neighbours) {
        const int dx = u - Spot::grid * neighbour.x;
        const int dy = v - Spot::grid * neighbour.y;
        if (dx * dx + dy * dy <= spot.radius_squared()) probe.covers.push_back(neighbour);
    }
    return probe;
}

Probe mirrored(Probe probe) {
    std::swap(probe.pel.x, probe.pel.y);
    for (Offset& cover : probe.covers) std::swap(cover.x, cover.y);
    return probe;
}

/// Whether quarter turns make one probe into the other.
bool same_when_turned(Probe probe, const Probe& other) {
    for (int turn = 0; turn < 4; ++turn, probe.turn()) {
        if (probe.pel == other.pel && std::ranges::is_permutation(probe.covers, other.covers)) return true;
    }
    return false;
}

/// The largest patches of the disc that few neighbours cover; the others seldom have a say.
std::vector<Patch> patches_of(const Spot& spot, std::size_t most) {
    std::vector<Patch> patches;
    for (int u = 0; u * u <= spot.radius_squared(); ++u) {
        for (int v = 0; v <= u && u * u + v * v <= spot.radius_squared(); ++v) {
            const Probe probe = probe_at(spot, u, v);
            if (probe.covers.size() > Probe::most_covers) continue;
            auto patch = std::ranges::find(patches, probe, [](const Patch& p) { return p.probes.front(); });
            if (patch == patches.end()) {
                patch = patches.insert(patch, {{probe}});
                if (!same_when_turned(mirrored(probe), probe)) patch->probes.push_back(mirrored(probe));
            }
            patch->area += v == 0 || v == u ? 4 : 8;
        }
    }
    std::ranges::stable_sort(patches, std::greater{}, &Patch::area);
    if (patches.size() > most) patches.resize(most);
    return patches;
}

/// Drops the pels that have unwritten artwork `depth` pels away.
Ballot peeling_ballot(int depth) {
    const int diagonal = static_cast<int>(depth / std::numbers::sqrt2);
    const Offset between{depth * 12 / 13, depth * 5 / 13};
    Ballot ballot{.probes = {{{depth, 0}}, {{diagonal, diagonal}}}, .adds = false, .goes_deep = true};
    if (between.y > 0) ballot.probes.insert(ballot.probes.end(), {{between}, {{between.y, between.x}}});
    ballot.drop_below = ballot.votes();
    return ballot;
}

class Derivation {
public:
    explicit Derivation(const Spot& spot)
        : spot_(spot),
          chart_(trial_chart(std::max(5.5, 1.8 * spot.diameter()))),
          patches_(patches_of(spot, spot.reach() <= 4 ? 10 : 5)) {}

    [[nodiscard]] Recipe best_recipe() const {
        const Trial nothing = start(false);
        const Trial table = start(true);
        // A white spot breaks hairlines that the table has not thickened, and from two pels up wipes them
        // out.
        const bool writes_white = spot_.writing() == Writing::white;
        const Trial best = refined(writes_white || table.beats(nothing, 0) ? peeled(table) : nothing);
        const bool needed = writes_white && spot_.diameter() >= 2;
        return needed || best.beats(nothing, 30) ? best.recipe : nothing.recipe;
    }

private:
    [[nodiscard]] Trial start(bool with_table) const {
        Trial trial{{.writing = spot_.writing(), .starts_with_table = with_table}, chart_};
        RecipeScratch scratch;
        follow_recipe(trial.recipe, trial.raster, nullptr, scratch);
        trial.error = wrong_samples(spot_, chart_, trial.raster);
        return trial;
    }

    [[nodiscard]] Trial followed_by(Trial trial, const Ballot& ballot, int passes) const {
        for (int pass = 0; pass < passes; ++pass) {
            trial.recipe.ballots.push_back(ballot);
            hold_ballot(ballot, spot_.writing(), chart_, nullptr, trial.raster);
        }
        trial.error = wrong_samples(spot_, chart_, trial.raster);
        return trial;
    }

    /// The table takes off one layer of pels; a wide spot needs more taken.
    [[nodiscard]] Trial peeled(Trial trial) const {
        Trial best = trial;
        for (int depth = 2; depth <= spot_.reach(); ++depth) {
            trial = followed_by(std::move(trial), peeling_ballot(depth), passes_for_a_layer);
            if (trial.beats(best, 10)) best = trial;
        }
        return best;
    }

    /// The trial after a ballot of these patches, by their places in `patches_`.
    [[nodiscard]] Trial with_patches(const Trial& before, const std::vector<std::size_t>& chosen) const {
        Ballot ballot{.goes_deep = !before.recipe.ballots.empty()};
        for (const std::size_t place : chosen) {
            ballot.probes.insert(ballot.probes.end(), patches_[place].probes.begin(),
                                 patches_[place].probes.end());
        }
        if (ballot.probes.size() > Ballot::most_probes) return before;
        // Adding is safe only as far as hold_ballot() can tell what becomes of the black.
        ballot.adds = spot_.writing() == Writing::black || spot_.diameter() < 2 * std::numbers::sqrt2;
        return followed_by(before, ballot, refining_passes(spot_.writing()));
    }

    /// Makes the patch at `chosen[slot]` the one that does best with the others.
    [[nodiscard]] Trial with_best_patch(const Trial& before, std::vector<std::size_t>& chosen,
                                        std::size_t slot) const {
        std::optional<Trial> best;
        std::vector<std::size_t> other = chosen;
        for (other[slot] = 0; other[slot] < patches_.size(); ++other[slot]) {
            Trial trial = with_patches(before, other);
            if (best && !trial.beats(*best, 0)) continue;
            best = std::move(trial);
            chosen = other;
        }
        return best.value_or(before);
    }

    /// Builds a ballot a patch at a time, and each time thinks again about the earlier ones. A patch may vote
    /// more than once.
    [[nodiscard]] Trial refined(const Trial& before) const {
        Trial best = before;
        std::vector<std::size_t> chosen;
        for (int idle_rounds = 0; idle_rounds < 2;) {
            chosen.push_back(0);
            Trial trial;
            for (std::size_t slot = chosen.size(); slot-- > 0;) trial = with_best_patch(before, chosen, slot);
            // Each vote costs time on every page. One that is no help alone may help with the next.
            const bool helps = trial.beats(best, 10);
            if (helps) best = std::move(trial);
            idle_rounds = helps ? 0 : idle_rounds + 1;
        }
        return best;
    }

    const Spot& spot_;
    codecs::Bitmap chart_;
    std::vector<Patch> patches_;
};

}  // namespace

Recipe derive_recipe(const Spot& spot) {
    return Derivation(spot).best_recipe();
}

}  // namespace platen::printers
