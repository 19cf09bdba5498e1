#include "engine/report/findings.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/base/digest.hpp"

namespace platen::engine {
namespace {

Severity severity_of(Weight weight, Strictness strictness) {
    switch (weight) {
        case Weight::note: return Severity::note;
        case Weight::warning: return Severity::warning;
        case Weight::leniency: return strictness == Strictness::strict ? Severity::error : Severity::warning;
        case Weight::error: break;
    }
    return Severity::error;
}

}  // namespace

std::string_view name_of(Severity severity) {
    switch (severity) {
        case Severity::note: return "note";
        case Severity::warning: return "warning";
        case Severity::error: break;
    }
    return "error";
}

PageSet Finding::all_pages() const {
    PageSet all = pages;
    all.add(page);
    return all;
}

bool Finding::goes_by(std::string_view name) const {
    return name == code ||
           (!exception.empty() && (name == exception || name == exception_rule(exception, {}).code));
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released
void Findings::add(const Rule& rule, Finding finding) {
    add_shifted(rule, finding, 0);
}

void Findings::add_shifted(const Rule& rule, const Finding& finding, std::uint64_t shift) {
    take({rule.code, rule.exception, severity_of(rule.weight, strictness_), finding.offset + shift,
          finding.source.empty() ? source_ : finding.source, finding.message, finding.is_general},
         finding, page_);
}

void Findings::merge(const Findings& other, std::uint64_t page) {
    for (const Finding& finding : other.findings_)
        take(Likeness::of(finding), finding, page != 0 ? page : page_);
    // Those that it counted without listing them are now counted here too.
    counted_.insert(other.counted_.begin(), other.counted_.end());
}

void Findings::merge_unlisted(const Findings& other) {
    for (const Finding& finding : other.findings_) {
        const auto same = [&](const Finding& listed) {
            return listed.code == finding.code && listed.exception == finding.exception &&
                   listed.offset == finding.offset && listed.source == finding.source;
        };
        // Past the cap, it may have been counted without being listed.
        if (std::ranges::none_of(findings_, same) && !counted_.contains(Likeness::of(finding).hash()))
            take(finding);
    }
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released
void Findings::take(Finding finding) {
    take(Likeness::of(finding), finding, page_);
}

void Findings::take(const Likeness& like, const Finding& finding, std::uint64_t page) {
    const bool has_place = like.offset != 0 || !finding.field.empty();
    const bool is_outside_page =
        page_start_ != 0 && (!like.source.empty() || (has_place && like.offset < page_start_));
    const std::uint64_t shared = is_outside_page || like.is_general ? finding.count : finding.in_resources;
    const std::uint64_t newly_shared = shared == 0 ? 0 : count_once(like, shared);
    const std::uint64_t count = finding.count - shared + newly_shared;
    tally(like.severity, count);
    ++times_raised_;
    if (like.severity == Severity::error) ++times_failed_;
    if (finding.page != 0) page = finding.page;

    if (Finding* const earlier = stand_in_for(like)) {
        earlier->count += count;
        earlier->in_resources += newly_shared;
        if (finding.pages.empty() && (page == 0 || page == earlier->page)) return;
        if (earlier->pages.empty()) earlier->pages.add(earlier->page);
        earlier->pages.add(page);
        earlier->pages.add(finding.pages);
        return;
    }
    Finding& listed = findings_.emplace_back(finding);
    listed.code = like.code;
    listed.exception = like.exception;
    listed.severity = like.severity;
    listed.offset = like.offset;
    listed.source = like.source;
    listed.page = page;
    listed.in_resources = shared;
    if (listed.object.empty()) listed.object = object_;
}

Finding* Findings::stand_in_for(const Likeness& like) {
    // So that one fault on every page leaves room for a few others of its code.
    constexpr std::size_t least_messages = 10;
    Finding* last_of_code = nullptr;
    Finding* last_of_message = nullptr;
    std::uint64_t of_code = 0;
    std::array<std::string_view, least_messages> messages;
    std::size_t distinct = 0;
    for (Finding& earlier : findings_) {
        if (earlier.severity != like.severity || earlier.code != like.code ||
            earlier.exception != like.exception)
            continue;
        if (earlier.message == like.message) {
            const bool same_place = earlier.offset == like.offset && earlier.source == like.source;
            if (like.severity != Severity::error || like.is_general || same_place) return &earlier;
            last_of_message = &earlier;
        } else if (distinct < messages.size() &&
                   std::ranges::count(std::span(messages).first(distinct), earlier.message) == 0) {
            messages.at(distinct++) = earlier.message;
        }
        last_of_code = &earlier;
        ++of_code;
    }
    // The first of a code is always listed: there are few codes, and none may go unseen.
    const bool has_room =
        of_code < most_of_one_code || (last_of_message == nullptr && distinct < least_messages);
    if (has_room && findings_.size() < most_) return nullptr;
    return last_of_message != nullptr ? last_of_message : last_of_code;
}

Findings::Likeness Findings::Likeness::of(const Finding& finding) {
    return {finding.code,   finding.exception, finding.severity,  finding.offset,
            finding.source, finding.message,   finding.is_general};
}

std::uint64_t Findings::Likeness::hash() const {
    const codecs::Digest words = codecs::Digest::of(message).with(code);
    return (is_general ? words : words.with(source).with_integer(offset)).low;
}

std::uint64_t Findings::count_once(const Likeness& like, std::uint64_t count) {
    // Merged jobs can bring new resources without end.
    constexpr std::size_t most_remembered = 100'000;
    if (counted_.size() >= most_remembered) counted_.clear();
    std::uint64_t& counted = counted_[like.hash()];
    const std::uint64_t before = counted;
    counted = std::max(counted, count);
    return counted - before;
}

void Findings::tally(Severity severity, std::uint64_t count) {
    if (severity == Severity::error) errors_ += count;
    if (severity == Severity::warning) warnings_ += count;
}

void Findings::reweigh(std::span<const std::string> accepted, std::span<const std::string> fatal) {
    errors_ = warnings_ = 0;
    for (Finding& finding : findings_) {
        const auto names_it = [&](const std::string& name) { return finding.goes_by(name); };
        finding.ignored = std::ranges::any_of(accepted, names_it);
        if (finding.ignored) {
            finding.severity = Severity::note;
        } else if (std::ranges::any_of(fatal, names_it)) {
            finding.severity = Severity::error;
        }
        tally(finding.severity, finding.count);
    }
}

void Findings::attribute(const Extent& resource, const PageSet& pages, bool to_all) {
    for (Finding& finding : findings_) {
        if (finding.source != resource.source || finding.record != 0 || finding.offset < resource.begin ||
            finding.offset >= resource.end)
            continue;
        if (finding.object.empty()) finding.object = resource.name;
        if (finding.object != resource.name)
            finding.resource = std::string(resource.kind) + " " + std::string(resource.name);
        if (finding.page != 0 && !to_all) continue;
        finding.pages = finding.all_pages();
        finding.pages.add(pages);
    }
}

void Findings::clear() {
    findings_.clear();
    if (!counted_.empty()) counted_.clear();
    errors_ = warnings_ = 0;
}

std::uint64_t Findings::ignored() const {
    std::uint64_t count = 0;
    for (const Finding& finding : findings_) count += finding.ignored ? finding.count : 0;
    return count;
}

bool Findings::has(std::string_view code) const {
    return std::ranges::any_of(findings_, [&](const Finding& finding) { return finding.goes_by(code); });
}

Findings::Within::Within(Findings& findings, std::string object)
    : Within(findings, std::move(object), findings.source_) {}

Findings::Within::Within(Findings& findings, std::string object, std::string source)
    : findings_(findings),
      outer_object_(std::exchange(findings.object_, std::move(object))),
      outer_source_(std::exchange(findings.source_, std::move(source))) {}

Findings::Within::~Within() {
    findings_.object_ = std::move(outer_object_);
    findings_.source_ = std::move(outer_source_);
}

}  // namespace platen::engine
