// Walks the fields of one page or overlay and fills its display list.
#pragma once

#include <bitset>
#include <map>
#include <optional>

#include "codecs/base/error.hpp"
#include "engine/datastream/context/context.hpp"
#include "engine/fonts/mapping/font_table.hpp"
#include "engine/objects/text/ptoca.hpp"
#include "engine/pages/page/object_area.hpp"
#include "ioca/fields/codes.hpp"

namespace platen::engine {

struct PageCheck;

/// What holds for a page and all that it includes.
struct PageSettings {
    std::bitset<256> suppressed;  ///< text suppression ids
    std::optional<ioca::FunctionSet> check_against;
    PageCheck* check = nullptr;   ///< only where the context does not draw; may be null
    bool skips_pictures = false;  ///< for one who wants only the text
};

class Interpreter {
public:
    /// `outer` is the interpreter of the page or overlay that includes this one, and `resource` the one
    /// drawn.
    Interpreter(const Context& context, const PageSettings& settings, render::DisplayList& list,
                const Interpreter* outer = nullptr, const Resource* resource = nullptr);

    Interpreter(const Interpreter&) = delete;
    Interpreter& operator=(const Interpreter&) = delete;

    /// Draws BPG to EPG, or BMO to EMO, and gives its size. Throws Error (limit).
    render::Size draw_page(Object page);
    /// Draws objects and includes that have no environment group around them.
    void draw_content(Object fields);
    /// `offset` is that of the field which asks for the overlay.
    void include_overlay(const std::string& name, const render::Matrix& placement, std::uint64_t offset);

    /// The object areas drawn so far, united.
    [[nodiscard]] const std::optional<render::Rect>& areas() const { return areas_; }
    /// Whether any mark so far is in colour.
    [[nodiscard]] bool shows_color() const;

private:
    struct Inclusion;
    struct Form;
    /// A resource that is being drawn, within another.
    struct Open {
        const Resource* resource = nullptr;
        const Open* outer = nullptr;
    };

    void read_descriptor(const Field& pgd);
    void read_text_area(Object environment);
    void draw_fields(Object fields, const Inclusion& inclusion);
    void draw_item(Object fields, Object item, const Inclusion& inclusion);
    void check_item(Object fields, Object item);
    [[nodiscard]] bool is_self_contained(const Field& include) const;
    void draw_one(Object object, const Inclusion& inclusion);
    void draw_whole_object(Object object, Inclusion inclusion);
    void draw_data_object(Object object, const Inclusion& inclusion);
    void draw_im_in_place(Object image, const Inclusion& inclusion);
    void draw_bare_text(Object text, const Inclusion& inclusion, const FontTable& fonts);
    [[nodiscard]] ObjectArea area_of(Object object, const Inclusion& inclusion) const;
    [[nodiscard]] render::Matrix axes_of(const Inclusion& inclusion) const;
    void settle_mapping(Object object, ObjectArea& area, render::Size& space) const;
    [[nodiscard]] std::optional<render::Drawing> content_of(Object object, const Inclusion& inclusion,
                                                            const FontTable& fonts) const;
    [[nodiscard]] render::Drawing text_in(const ObjectArea& area, Object object, const Inclusion& inclusion,
                                          const FontTable& fonts) const;
    /// False for a page segment or an object by itself, which only the page that includes it bounds.
    [[nodiscard]] bool has_edges() const {
        return own_.resource == nullptr || own_.resource->kind == ResourceKind::overlay ||
               own_.resource->kind == ResourceKind::document;
    }
    void place(const ObjectArea& area, const render::Group& content, render::Size space);
    void include(const Field& field, const Inclusion& outer);
    void include_page_overlay(const Field& ipo, const Inclusion& outer);
    void note_conditions(const Field& mpo);
    [[nodiscard]] render::Point include_point(const Field& field, const Inclusion& outer) const;
    void include_page(const Field& ipg);
    render::Size include_form(const Resource& resource, Object page, const render::Matrix& placement);
    [[nodiscard]] std::shared_ptr<const Resource> require(ResourceKind kind, const std::string& name,
                                                          std::uint64_t offset, FieldId by) const;
    void report_damage(const codecs::Error& error, FieldId field, std::uint64_t offset) const;
    void refuse_cycle(const Resource& resource) const;
    void count(std::uint64_t includes, std::uint64_t depth);

    const Context& context_;
    const PageSettings& settings_;
    render::DisplayList& list_;
    Open own_;
    const Open* innermost_ = &own_;  // this overlay, or a page segment in it
    std::uint64_t level_;            // of this overlay below the page

    Units units_;
    TextEnvironment text_;
    FontTable fonts_;
    std::optional<render::Rect> areas_;
    std::uint64_t includes_ = 0;
    std::uint64_t depth_ = 0;  // of the deepest include below this page or overlay
    bool sized_by_saved_page_ = false;
    bool has_shown_color_ = false;                       // in marks that were checked and are not in the list
    std::optional<render::Matrix> text_placement_;       // of text without an environment group of its own
    std::map<std::string, std::uint8_t> overlay_types_;  // of those that are mapped with triplet X'46'
};

}  // namespace platen::engine
