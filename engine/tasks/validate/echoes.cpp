#include "engine/tasks/validate/echoes.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <map>
#include <optional>

#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/rules.hpp"
#include "engine/datastream/stream/rules.hpp"
#include "engine/pages/page/rules.hpp"
#include "engine/tasks/summary/references.hpp"
#include "engine/tasks/validate/rules.hpp"

namespace platen::engine {
namespace {

constexpr std::uint64_t end_of_file = std::numeric_limits<std::uint64_t>::max();

bool loses_structure(const Finding& finding) {
    for (const Rule& rule : {rules::stream_damaged, rules::stream_length, rules::stream_cut, rules::modca_cut,
                             rules::modca_content_lost, rules::modca_page_bounds, rules::modca_triplets_lost,
                             rules::modca_field_short}) {
        if (finding.code == rule.code) return true;
    }
    return false;
}

/// The bytes in which findings follow from the loss at `cause`.
struct Spoilt {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::uint64_t cause = 0;
};

// The object or field of the page that the loss lies in. All of a page depends on its environment group.
Spoilt spoilt_in_page(Object page, std::uint64_t cause) {
    for (Object rest = page.subspan(1); !rest.empty();) {
        const Field& first = rest.front();
        rest = rest.subspan(is_begin(first.id) ? object_at(rest).size() : 1);
        const std::uint64_t end = rest.empty() ? end_of_file : rest.front().offset;
        if (cause >= end) continue;
        if (first.id != FieldId::BAG && cause >= first.offset) return {first.offset, end, cause};
        break;
    }
    return {page.front().offset, end_of_file, cause};
}

class EchoFinder {
public:
    EchoFinder(const Unit& unit, const Losses& losses, const Context& context) {
        // Those after the page belong to another job.
        std::ranges::copy_if(losses.offsets(), std::back_inserter(losses_),
                             [&](std::uint64_t at) { return unit.resource || at < unit.offset; });
        const Object fields = unit.resource ? unit.resource->object() : unit.block.fields();
        for (const Finding& finding : unit.findings.all()) {
            if (unit.kind == Unit::Kind::page && finding.page == unit.number && losses.is_loss(finding))
                spoilt_.push_back(spoilt_in_page(fields, finding.offset));
        }
        if (losses_.empty() || fields.empty()) return;
        if (unit.resource) note_resource(fields.front().offset, fields.back().end_offset());
        for (const Field& field : fields) {
            if (!refers_to_resources(field.id)) continue;
            const auto references = references_in(field, context);
            for (const Reference& reference : references->all) {
                if (reference.origin != ResourceUse::Origin::in_job) continue;
                const auto cause = note_resource(reference.begin, reference.end);
                if (cause && reference.is_font) fonts_.emplace(reference.name, *cause);
            }
        }
    }

    [[nodiscard]] std::optional<std::uint64_t> cause_of(const Finding& finding) const {
        if (!finding.source.empty()) return std::nullopt;
        for (const Spoilt& spoilt : spoilt_) {
            if (finding.offset >= spoilt.begin && finding.offset < spoilt.end) return spoilt.cause;
        }
        if (!finding.code.starts_with("FONT-")) return std::nullopt;
        for (const auto& [name, cause] : fonts_) {
            if (finding.message.find(name) != std::string::npos) return cause;
        }
        return std::nullopt;
    }

    /// Whether damage among the resources may have taken one of them.
    [[nodiscard]] bool follows_loss() const { return !losses_.empty(); }

private:
    std::optional<std::uint64_t> note_resource(std::uint64_t begin, std::uint64_t end) {
        const auto loss =
            std::ranges::find_if(losses_, [&](std::uint64_t at) { return at >= begin && at <= end; });
        if (loss == losses_.end()) return std::nullopt;
        spoilt_.push_back({begin, end, *loss});
        return *loss;
    }

    std::vector<std::uint64_t> losses_;
    std::vector<Spoilt> spoilt_;
    std::map<std::string, std::uint64_t> fonts_;  // the damaged ones, by the names that findings give them
};

}  // namespace

bool Losses::is_loss(const Finding& finding) const {
    return loses_structure(finding) &&
           std::ranges::none_of(accepted_, [&](const std::string& code) { return finding.goes_by(code); });
}

void Losses::take(const Unit& unit) {
    constexpr std::size_t most_kept = 1000;
    if (unit.findings.errors() == 0 || offsets().size() >= most_kept) return;
    std::vector<std::uint64_t> all(offsets().begin(), offsets().end());
    for (const Finding& finding : unit.findings.all()) {
        if (finding.page == 0 && finding.source.empty() && is_loss(finding)) all.push_back(finding.offset);
    }
    if (all.size() != offsets().size())
        offsets_ = std::make_shared<std::vector<std::uint64_t>>(std::move(all));
}

void pass_on_causes(const Findings& found, const Unit& unit, const Losses& losses, const Context& context) {
    if (found.all().empty()) return;
    const EchoFinder finder(unit, losses, context);
    std::map<std::uint64_t, std::uint64_t> echoes;  // by their cause
    for (Finding finding : found.all()) {
        if (const auto cause = finder.cause_of(finding)) {
            echoes[*cause] += finding.count;
            continue;
        }
        if (finding.code == rules::resource_missing.code && finder.follows_loss()) finding.is_general = true;
        context.findings.take(std::move(finding));
    }
    for (const auto& [cause, count] : echoes) {
        context.findings.add(rules::modca_echoes,
                             {.offset = cause,
                              .message = "the damaged object has further faults",
                              .action = "they are not listed, since the damage may be their cause",
                              .count = count});
    }
}

}  // namespace platen::engine
