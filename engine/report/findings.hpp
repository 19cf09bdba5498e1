// Collects findings, and keeps their number in bounds. One thread uses it at a time.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/report/finding.hpp"

namespace platen::engine {

enum class Strictness : std::uint8_t { lenient, strict };

class Findings {
public:
    /// Past this many of one code, the last of them counts the rest.
    static constexpr std::uint64_t most_of_one_code = 100;

    Findings() = default;
    explicit Findings(Strictness strictness, std::uint64_t most = 10'000)
        : strictness_(strictness), most_(most) {}

    /// Records a breach of `rule`. A warning or note that repeats an earlier one's words only raises its
    /// count.
    void add(const Rule& rule, Finding finding);
    /// The same for a finding that is kept for reuse, and lies `shift` bytes on. A repeat is not copied.
    void add_shifted(const Rule& rule, const Finding& finding, std::uint64_t shift);
    /// Takes over findings made elsewhere, giving them `page` and the current object where they have none.
    void merge(const Findings& other, std::uint64_t page = 0);
    /// Takes over those whose code and place are not listed yet.
    void merge_unlisted(const Findings& other);
    /// Takes over one finding that has its code and severity.
    void take(Finding finding);
    /// The page of the findings that come from now on without one; 0 for none.
    void set_page(std::uint64_t page) { set_page(page, 0); }
    /// The same for a page that begins at the offset `start`. What lies before that, or in another file, is
    /// in a resource, and counts once however many pages use it.
    void set_page(std::uint64_t page, std::uint64_t start) {
        page_ = page;
        page_start_ = start;
    }
    /// Makes notes of the findings that go by a name in `accepted`, and errors of the others in `fatal`.
    void reweigh(std::span<const std::string> accepted, std::span<const std::string> fatal);
    /// A resource that pages use.
    struct Extent {
        std::string_view kind;
        std::string_view name;
        std::string_view source;
        std::uint64_t begin = 0;
        std::uint64_t end = 0;
    };
    /// Names the resource in the findings that lie in it. Those that have no page are given `pages`; with
    /// `to_all`, the others are too.
    void attribute(const Extent& resource, const PageSet& pages, bool to_all);
    /// Lets `move` change the offset and record of each finding. Nothing is to be added afterwards.
    void relocate(const std::function<void(Finding&)>& move) {
        for (Finding& finding : findings_) move(finding);
    }
    /// Forgets all, and keeps the memory.
    void clear();

    /// Names the object, and the resource file if any, that findings belong to while it lives.
    class Within {
    public:
        Within(Findings& findings, std::string object);
        Within(Findings& findings, std::string object, std::string source);
        ~Within();
        Within(const Within&) = delete;
        Within& operator=(const Within&) = delete;

    private:
        Findings& findings_;
        std::string outer_object_;
        std::string outer_source_;
    };

    [[nodiscard]] Strictness strictness() const { return strictness_; }
    [[nodiscard]] const std::vector<Finding>& all() const { return findings_; }
    /// These counts include findings that the caps left unlisted.
    [[nodiscard]] std::uint64_t errors() const { return errors_; }
    [[nodiscard]] std::uint64_t warnings() const { return warnings_; }
    [[nodiscard]] std::uint64_t ignored() const;
    /// These two go up with every finding, even one that repeats a resource's and so is not counted. They
    /// tell whether a step has found anything.
    [[nodiscard]] std::uint64_t times_raised() const { return times_raised_; }
    [[nodiscard]] std::uint64_t times_failed() const { return times_failed_; }
    [[nodiscard]] bool has(std::string_view code) const;

private:
    /// What tells findings apart.
    struct Likeness {
        std::string_view code;
        std::string_view exception;
        Severity severity;
        std::uint64_t offset;
        std::string_view source;
        std::string_view message;
        bool is_general;

        [[nodiscard]] static Likeness of(const Finding& finding);
        [[nodiscard]] std::uint64_t hash() const;
    };

    /// Counts a finding, and lists it unless a listed one can stand for it. `like` overrides its members.
    void take(const Likeness& like, const Finding& finding, std::uint64_t page);
    [[nodiscard]] Finding* stand_in_for(const Likeness& like);
    /// How many of the `count` at this place in a resource are new.
    std::uint64_t count_once(const Likeness& like, std::uint64_t count);
    void tally(Severity severity, std::uint64_t count);

    Strictness strictness_ = Strictness::lenient;
    std::uint64_t most_ = 10'000;
    std::uint64_t page_ = 0;
    std::uint64_t page_start_ = 0;
    std::string object_;
    std::string source_;
    std::vector<Finding> findings_;
    std::unordered_map<std::uint64_t, std::uint64_t> counted_;  // in resources, by a hash of the likeness
    std::uint64_t errors_ = 0;
    std::uint64_t warnings_ = 0;
    std::uint64_t times_raised_ = 0;
    std::uint64_t times_failed_ = 0;  // with an error
};

}  // namespace platen::engine
