#include "engine/datastream/job/nesting.hpp"

#include <algorithm>

#include "engine/datastream/grammar/grammar.hpp"
#include "engine/datastream/job/rules.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/names.hpp"

namespace platen::engine {
namespace {

using grammar::Place;
using grammar::place_of;
using grammar::rules_of;
using grammar::State;
using grammar::symbol_of;

constexpr unsigned usable = grammar::allowed | grammar::tolerated;

const Place& place_of_begin(State state, const Field& begin) {
    const bool is_metadata = begin.id == FieldId::BOC && begins_metadata(begin);
    return place_of(state, is_metadata ? grammar::metadata_container : begin.id);
}

// A name that starts X'FFFF' matches any.
bool matches_any_name(ByteView name) {
    return name.size() >= 2 && name[0] == 0xFF && name[1] == 0xFF;
}

std::optional<ByteView> long_name_in(const Field& field) {
    if (field.data.size() <= layout::object_name.size) return std::nullopt;
    return find_qualified_name(rest_of(field), layout::qualified_name::replace_first_name);
}

}  // namespace

std::size_t Nesting::depth_of(FieldId begin) const {
    std::size_t depth = frames_.size();
    while (depth > 0 && frames_[depth - 1].id != begin) --depth;
    return depth;
}

bool Nesting::can_open(FieldId begin) const {
    if (empty()) return true;
    if (top() == FieldId::BRS && frames_.back().has_child) return false;
    return place_of(frames_.back().state, begin).is(usable);
}

bool Nesting::can_open(const Field& begin) const {
    if (can_open(begin.id)) return true;
    return begins_metadata(begin) && top() != FieldId::BRS && frames_.back().state != State::metadata;
}

bool Nesting::belongs_within(FieldId id, std::size_t depth) const {
    if (is_end(id)) return depth_of(begin_of(id)) >= depth;
    // A wrapper takes any object, but only one.
    return std::ranges::any_of(std::span(frames_).subspan(depth - 1), [id](const Frame& frame) {
        return frame.id != FieldId::BRS &&
               place_of(frame.state, id).is(is_begin(id) ? usable : unsigned{grammar::allowed});
    });
}

bool Nesting::belongs_outside(FieldId id) const {
    if (depth() < 2) return false;
    const Frame& frame = frames_.back();
    return !place_of(frame.state, id).is(grammar::allowed) && frame.stray == grammar::unknown_symbol &&
           !rules_of(frame.state).is(grammar::collection) &&
           place_of(frames_[depth() - 2].state, id).is(grammar::allowed);
}

void Nesting::open(const Field& begin) {
    push(begin, place_of_begin(innermost().state, begin));
}

void Nesting::open(const Field& begin, Findings& findings) {
    const Place& place = place_of_begin(innermost().state, begin);
    if (place.is(grammar::allowed)) {
        follow(begin, place, findings);
        return push(begin, place);
    }
    // After a break, an object that is out of place is a piece of one that has lost its Begin.
    const Rule* const told = innermost().told;
    const bool is_piece = told != nullptr && told->code != rules::modca_unwrapped.code &&
                          begin.id != FieldId::BPG && !rules_of(place.opens).is(grammar::collection);
    report_stray(begin, place, findings);
    push(begin, place);
    frames_.back().is_damaged = is_piece;
}

void Nesting::push(const Field& begin, const Place& place) {
    Frame& outer = innermost();
    outer.has_child = true;
    if (outer.id == FieldId::BNG && (begin.id == FieldId::BPG || begin.id == FieldId::BNG))
        outer.had_page_last = begin.id == FieldId::BPG;
    Frame& frame = frames_.emplace_back();
    frame.id = begin.id;
    frame.offset = begin.offset;
    frame.state = place.opens;
    if (frame.state == State::placed_container && !begins_presentation_object(begin))
        frame.state = State::container;
    if (frame.state == State::form_environment && depth() > 1) {  // it goes on with its medium map's order
        const Frame& map = frames_[depth() - 2];
        frame.rank = map.rank;
        frame.last = map.last;
        frame.seen = map.seen;
    }
    frame.has_name = begin.data.size() >= frame.name.size();
    if (frame.has_name) std::copy_n(begin.data.begin(), frame.name.size(), frame.name.begin());
    if (begin.data.size() > frame.name.size()) {
        frame.kept_bytes = static_cast<std::uint32_t>(begin.data.size());
        codecs::append(begins_, begin.data);
    }
}

void Nesting::add(const Field& field, Findings& findings) {
    if (field.id == FieldId::NOP) return;
    const Place& place = place_of(innermost().state, field.id);
    place.is(grammar::allowed) ? follow(field, place, findings) : report_stray(field, place, findings);
}

// For a field that the top's figure lists.
void Nesting::follow(const Field& field, const Place& place, Findings& findings) {
    Frame& frame = innermost();
    if (frame.told != nullptr) {
        if (held_ && held_->depth >= depth()) settle(findings);
        frame.told = nullptr;
    }
    const bool is_ordered = !place.is(grammar::anywhere);
    if ((is_ordered && place.rank < frame.rank) ||
        (!place.is(grammar::repeats) && grammar::contains(frame.seen, place.counts_as))) {
        report_order(field, place, findings);
        if (place.is(grammar::ignorable)) return;
    }
    if (is_ordered) {
        frame.rank = place.rank;
        frame.last = place.counts_as;
    }
    grammar::insert(frame.seen, place.counts_as);
    frame.state = place.becomes;
}

void Nesting::add_unknown() {
    grammar::insert(innermost().seen, grammar::unknown_symbol);
}

void Nesting::close(const Field* end, Findings& findings) {
    const Frame& frame = frames_.back();
    Frame& outer = depth() > 1 ? frames_[depth() - 2] : file_;
    const grammar::StateRules& figure = rules_of(frame.state);
    if (end == nullptr && frame.id != FieldId::BPG) {  // the break goes on in the object around
        if (frame.told != nullptr) outer.told = frame.told;
        outer.stray = symbol_of(frame.id);
        if (held_ && held_->depth == depth()) --held_->depth;
    } else if (held_ && held_->depth == depth()) {
        settle(findings);
    }
    if (figure.is(grammar::environment)) {
        for (std::size_t word = 0; word < frame.seen.size(); ++word) outer.seen[word] |= frame.seen[word];
        if (frame.state == State::form_environment) {
            outer.rank = frame.rank;
            outer.last = frame.last;
        }
    } else if (!frame.is_damaged) {
        check_content(frame, findings);
    }
    if (frame.state == State::text && !grammar::contains(frame.seen, symbol_of(FieldId::BOG)))
        grammar::insert(outer.seen, symbol_of(FieldId::PTX));  // such text is the page's own
    if (end != nullptr && !frame.is_damaged) check_name(frame, *end, findings);
    begins_.resize(begins_.size() - frame.kept_bytes);
    frames_.pop_back();
}

// MO:DCA, chapter 5, each End field. Triplet X'02' of type X'01' replaces the name on either side.
void Nesting::check_name(const Frame& frame, const Field& end, Findings& findings) const {
    if (!frame.has_name || end.data.size() < frame.name.size()) return;
    const auto long_name = long_name_in(end);
    if (!long_name &&
        (matches_any_name(end.data) || std::equal(frame.name.begin(), frame.name.end(), end.data.begin())))
        return;
    const Field begin{
        frame.id, frame.offset, 0,
        frame.kept_bytes != 0 ? ByteView(begins_).last(frame.kept_bytes) : ByteView(frame.name)};
    const auto own_long_name = long_name_in(begin);
    if (long_name &&
        (matches_any_name(*long_name) || (own_long_name && std::ranges::equal(*long_name, *own_long_name))))
        return;
    if (full_name_in(begin) == full_name_in(end)) return;
    findings.add(rules::modca_end_name, {end.offset, title_of(end.id), "the End's name is not the Begin's",
                                         full_name_in(begin), full_name_in(end), "name ignored"});
}

void Nesting::check_content(const Frame& frame, Findings& findings) const {
    const grammar::StateRules& figure = rules_of(frame.state);
    const bool needs_environment = !figure.is(grammar::environment_is_optional) ||
                                   grammar::contains(frame.seen, symbol_of(FieldId::BOG));
    const Frame& outer = depth() > 1 ? frames_[depth() - 2] : file_;
    grammar::SymbolSet missing{};
    for (std::size_t word = 0; word < missing.size(); ++word) {
        const std::uint64_t inherited =
            figure.inheritable[word] & (outer.is_damaged ? ~0ULL : outer.seen[word]);
        missing[word] = (figure.required[word] | (needs_environment ? figure.in_environment[word] : 0)) &
                        ~(frame.seen[word] | inherited);
    }
    // Figures 27 and 29, note 3.
    if ((frame.state == State::page || frame.state == State::overlay) &&
        grammar::contains(frame.seen, symbol_of(FieldId::PTX)) &&
        !grammar::contains(frame.seen, symbol_of(FieldId::PTD)))
        grammar::insert(missing, symbol_of(FieldId::PTD));
    if (missing != grammar::SymbolSet{} || grammar::contains(frame.seen, grammar::unknown_symbol) ||
        (frame.id == FieldId::BRS && !frame.has_child))
        report_missing(frame, missing, findings);
}

bool Nesting::page_is_described() const {
    const auto is_described = [](const Frame& frame) {
        return grammar::contains(frame.seen, symbol_of(FieldId::PGD));
    };
    const auto decides = std::find_if(frames_.rbegin(), frames_.rend(), [&](const Frame& frame) {
        return is_described(frame) || frame.id == FieldId::BPG || frame.id == FieldId::BMO;
    });
    return decides != frames_.rend() && is_described(*decides);
}

}  // namespace platen::engine
