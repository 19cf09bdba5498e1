#include "engine/report/findings.hpp"

#include <algorithm>
#include <utility>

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

void Findings::add(const Rule& rule, Finding finding) {
    finding.code = rule.code;
    finding.severity = severity_of(rule.weight, strictness_);
    if (finding.source.empty()) finding.source = source_;
    take(std::move(finding));
}

void Findings::add_shifted(const Rule& rule, const Finding& finding, std::uint64_t shift) {
    const Likeness like{rule.code, severity_of(rule.weight, strictness_), finding.offset + shift,
                        finding.source.empty() ? source_ : finding.source, finding.message};
    if (fold(like, finding.count)) return;
    Finding& listed = list(finding);
    listed.code = like.code;
    listed.severity = like.severity;
    listed.offset = like.offset;
    listed.source = like.source;
}

void Findings::merge(const Findings& other, std::uint64_t page) {
    for (const Finding& finding : other.findings_) {
        if (fold(finding)) continue;
        Finding& listed = list(finding);
        if (finding.page == 0 && page != 0) listed.page = page;
    }
}

void Findings::merge_unlisted(const Findings& other) {
    for (const Finding& finding : other.findings_) {
        const auto same = [&](const Finding& listed) {
            return listed.code == finding.code && listed.offset == finding.offset &&
                   listed.source == finding.source;
        };
        if (std::ranges::none_of(findings_, same)) take(finding);
    }
}

void Findings::clear() {
    findings_.clear();
    errors_ = warnings_ = 0;
}

bool Findings::has(std::string_view code) const {
    return std::any_of(findings_.begin(), findings_.end(), [&](const Finding& f) { return f.code == code; });
}

bool Findings::fold(const Finding& finding) {
    return fold({finding.code, finding.severity, finding.offset, finding.source, finding.message},
                finding.count);
}

bool Findings::fold(const Likeness& like, std::uint64_t count) {
    if (like.severity == Severity::error) errors_ += count;
    if (like.severity == Severity::warning) warnings_ += count;

    Finding* last_of_code = nullptr;
    std::uint64_t of_code = 0;
    for (Finding& earlier : findings_) {
        if (earlier.severity != like.severity || earlier.code != like.code) continue;
        const bool same_place = earlier.offset == like.offset && earlier.source == like.source;
        if ((like.severity != Severity::error || same_place) && earlier.message == like.message) {
            earlier.count += count;
            return true;
        }
        last_of_code = &earlier;
        ++of_code;
    }
    // The first of a code is always listed: there are few codes, and none may go unseen.
    if (last_of_code == nullptr || (of_code < most_of_one_code && findings_.size() < most_)) return false;
    last_of_code->count += count;
    return true;
}

Finding& Findings::list(Finding finding) {
    if (finding.page == 0) finding.page = page_;
    if (finding.object.empty()) finding.object = object_;
    return findings_.emplace_back(std::move(finding));
}

void Findings::take(Finding finding) {
    if (!fold(finding)) list(std::move(finding));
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
