// The elements of a document index, each waiting with its tags for the page or page group that it points to.
#pragma once

#include <array>
#include <bitset>
#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "engine/datastream/job/index.hpp"

namespace platen::engine {

class IndexElements {
public:
    /// What an index names: BPG or BNG, and its name.
    using Target = std::pair<FieldId, std::string>;
    /// What lies between the start of a document and a Begin.
    struct Distance {
        std::uint64_t file_bytes = 0;
        std::uint64_t field_bytes = 0;  ///< without any framing
        std::uint64_t fields = 0;
        std::uint64_t pages = 0;
    };

    /// `source` is the index's own file; empty if it lies in the job.
    IndexElements(std::string source, std::uint64_t most_bytes)
        : source_(std::move(source)), most_bytes_(most_bytes) {}

    /// Takes an IEL or a TLE. The code pages are as for IndexTag::read. Throws Error (limit).
    void add(const Field& field, Ccsid inherited, std::optional<Ccsid> forced, Findings& findings);
    void end_index();
    /// Offsets count within the one document that the index is tied to.
    void end_document() { in_first_document_ = false; }

    [[nodiscard]] bool empty() const { return waiting_ == 0; }
    [[nodiscard]] bool has_own_file() const { return !source_.empty(); }
    /// The tags for a BPG or a BNG that goes by any of `names`, the best first.
    [[nodiscard]] std::vector<IndexTag> claim(FieldId begin, std::span<const std::string> names,
                                              const Distance& distance, Findings& findings);
    /// These two give up on all that are left.
    void report_unclaimed(Findings& findings);
    [[nodiscard]] std::vector<IndexTag> take_unclaimed();

private:
    enum class Measure : std::uint8_t { fields, bytes, pages };
    struct Element {
        std::optional<Target> target;
        std::optional<std::pair<Measure, std::uint64_t>> offset;
        std::optional<std::uint64_t> byte_offset;  // where `offset` counts fields
        bool has_pages = false;                    // so it is for a group
        bool name_repeats = false;
        std::vector<IndexTag> tags;  // none once it is claimed
    };
    using Place = std::tuple<Measure, std::uint64_t, std::optional<Target>>;
    static constexpr std::size_t ways_to_count_bytes = 3;

    [[nodiscard]] static Element read_element(const Field& iel, std::optional<Target> target);
    [[nodiscard]] static std::array<std::uint64_t, ways_to_count_bytes> byte_counts_of(
        const Distance& distance);
    [[nodiscard]] static bool points_beyond(const Element& element, const Distance& distance);
    std::size_t enter(Element element);
    [[nodiscard]] Element* waiting_at(const Place& place);
    [[nodiscard]] Element* find_by_offset(FieldId begin, const std::optional<Target>& target,
                                          const Distance& distance);
    [[nodiscard]] Element* find_by_name(const Target& target, bool name_repeats, const Distance& distance);
    void clear();

    std::string source_;
    std::uint64_t most_bytes_;
    std::uint64_t bytes_ = 0;
    std::vector<Element> elements_;  // those that have had tags, in the index's order
    std::size_t waiting_ = 0;
    std::multimap<Target, std::size_t> by_name_;
    std::multimap<Place, std::size_t> by_offset_;
    std::optional<Element> newest_;              // of the last IEL
    std::optional<std::size_t> newest_entered_;  // once that has a tag
    std::bitset<ways_to_count_bytes> refuted_;   // by an offset that another way has matched
    bool in_first_document_ = true;
    std::map<FieldId, std::string> last_names_;
};

}  // namespace platen::engine
