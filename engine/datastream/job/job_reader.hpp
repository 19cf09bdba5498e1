// Cuts a stream of AFP into pages. It holds one page and the resources in scope, never the job. Where damage
// has taken a page's Begin or End, the page is still cut out, so that later pages keep their numbers.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>

#include "codecs/base/files.hpp"
#include "codecs/base/limits.hpp"
#include "engine/datastream/job/indexer.hpp"
#include "engine/datastream/job/inline_resources.hpp"
#include "engine/datastream/job/nesting.hpp"
#include "engine/datastream/job/unit.hpp"
#include "engine/datastream/modca/field_check.hpp"
#include "engine/datastream/stream/field_reader.hpp"

namespace platen::engine {

struct ReadOptions {
    Strictness strictness = Strictness::lenient;
    codecs::Limits limits;
    std::shared_ptr<const ResourceLibrary> library;   ///< may be null
    std::shared_ptr<const Resource> form_definition;  ///< in place of the job's own; may be null
    std::optional<Ccsid> tag_code_page;               ///< in place of the declared one
    bool keeps_index = true;                          ///< page groups and tags
    /// Hand on every inline resource, as it goes out of scope. Otherwise they are handed on only in a file
    /// without documents, where those that can be drawn are its pages.
    bool every_resource = false;
    /// Sees every field as it is read, with the number of objects that are open around it.
    std::function<void(const Field&, std::size_t depth)> on_field;
    /// The same, with its introducer's flags, for further rules. What it finds is filed with the reader's own
    /// findings.
    std::function<void(const Field&, std::size_t depth, std::uint8_t flags, Findings&)> also_checks;
    std::string document_index;  ///< a file, in place of the job's own; may be empty
};

class MapCheck;
class NameCheck;

/// Aligned, so that no cache line holds both its changing state and something that other threads read.
class alignas(128) JobReader {
public:
    /// Throws Error (unreadable) if the stream is not AFP.
    JobReader(codecs::Source& source, ReadOptions options);
    ~JobReader();

    /// Fills `unit`, reusing its memory. The last is of Kind::end. Throws Error: limit, unreadable.
    void next(Unit& unit);

    [[nodiscard]] std::uint64_t pages() const { return pages_; }
    /// These two leave out what is stored in a resource.
    [[nodiscard]] std::uint64_t documents() const { return documents_; }
    [[nodiscard]] std::uint64_t groups() const { return groups_; }
    [[nodiscard]] std::uint64_t position() const { return fields_.position(); }
    [[nodiscard]] std::string framing_name() const { return fields_.framing_name(); }
    /// What the file has held outside documents: "a form definition", "a code page and an overlay".
    [[nodiscard]] std::string resource_kinds() const;
    /// The resources in scope at the end of a file that has no pages.
    [[nodiscard]] const ResourceList& resources_without_pages() const { return resources_without_pages_; }
    /// As in FieldReader.
    [[nodiscard]] std::size_t bytes_ahead() const { return fields_.bytes_ahead(); }
    void take_buffers_from(const BufferShelf& shelf) { fields_.take_buffers_from(shelf); }

private:
    void take_after_findings(const Field* field);
    void take(const Field& field);
    [[nodiscard]] bool skips_as_foreign(const Field& field);
    void end_foreign_resource(const std::string& instead);
    void take_unknown(const Field& field);
    void take_begin(const Field& field);
    void take_end(const Field& field);
    void take_other(const Field& field);
    void take_included_page(const Field& ipg);
    [[nodiscard]] bool resource_group_ends_later();
    [[nodiscard]] bool group_has_lost_its_end();
    [[nodiscard]] bool object_has_lost_its_end();
    [[nodiscard]] bool has_unfiled_damage() const;
    [[nodiscard]] bool is_stray_in_page(const Field& begin);
    [[nodiscard]] bool lies_within(FieldId stray, FieldId around);
    [[nodiscard]] bool page_goes_on_after(FieldId stray);
    [[nodiscard]] bool takes_object_in_page(const Field& begin);
    [[nodiscard]] bool takes_field_in_page(const Field& field);
    [[nodiscard]] bool takes_group_in_resource(const Field& begin);
    [[nodiscard]] bool is_ended_by_nested(const Field& begin, bool is_cut);
    void report_repeated_in_page(const Field& field);
    void fix_medium_of_page();
    [[nodiscard]] bool is_next(FieldId wanted);
    void begin_job();
    void begin_job_in_unended_document(const Field& begin);
    void add_resource(const std::shared_ptr<const Resource>& resource, std::size_t owner);
    void open(const Field& begin, bool as_resource = false);
    void open_lost_page(const Field& field);
    void close(const Field* end);
    void close_without_end(const Field& instead);
    void keep(const Field& field);
    void note_kind(std::string_view kind);
    void take_segment();
    void check_between_pages(Object object);
    void finish_resource(bool is_sound);
    void finish_page();
    void finish_file();
    void retire_resources(std::size_t depth);
    void emit_resource(const std::shared_ptr<const Resource>& resource,
                       const std::shared_ptr<const Resources>& scope, std::uint64_t number);
    void file_findings() {
        if (!fresh_.all().empty()) file_fresh_findings();
    }
    void file_fresh_findings();
    Unit& emit(Unit::Kind kind);

    [[nodiscard]] bool in_page() const { return page_depth_ != 0; }
    [[nodiscard]] bool in_resource() const { return resource_depth_ != 0; }

    ReadOptions options_;
    Findings fresh_;    // about the current field, not yet given a page
    Findings pending_;  // for the next unit
    FieldReader fields_;
    FieldChecker checker_;
    Nesting nesting_;
    InlineResources resources_;
    MediumSelector media_;
    Indexer index_;
    std::unique_ptr<MapCheck> maps_;  // both null unless the reader is strict
    std::unique_ptr<NameCheck> names_;

    /// What is known of an open page that holds something which belongs between pages.
    struct Intrusion {
        bool told_of_repeat = false;
        std::optional<MediumMaps> invoked;  // these two as they were before a map or an IMM in the page
        std::shared_ptr<const MediumMap> medium;
    };

    std::optional<Intrusion> intrusion_;
    FieldId awaited_end_{};  // it is still to come, but its object was closed early or never opened
    FieldBlock page_;
    FieldBlock resource_;
    FieldBlock between_pages_;    // a resource environment group, for `maps_`
    std::size_t page_depth_ = 0;  // of the open page in `nesting_`; 0 for none
    std::size_t resource_depth_ = 0;
    ResourceList newest_group_;     // if no page content has come since
    std::optional<Field> foreign_;  // the Begin, without its data, of a resource that is being skipped
    std::vector<std::string_view> kinds_;
    ResourceList resources_without_pages_;
    std::size_t open_groups_ = 0;
    bool groups_lack_ends_ = false;
    std::optional<std::uint64_t> first_unended_group_;  // the place at which all are reported
    std::deque<Field> segments_;                        // of a bare file, in `resource_`, yet to be handed on
    std::uint64_t pages_ = 0;
    std::uint64_t documents_ = 0;
    std::uint64_t groups_ = 0;
    bool has_documents_ = false;
    bool job_has_documents_ = false;
    bool has_error_outside_pages_ = false;
    bool finished_ = false;
    bool last_field_is_damaged_ = false;

    Unit* wanted_ = nullptr;  // the caller's unit, until it is filled
    std::deque<Unit> ready_;
};

/// Whether the resource, by itself, makes a page.
[[nodiscard]] bool can_stand_alone(const Resource& resource);

}  // namespace platen::engine
