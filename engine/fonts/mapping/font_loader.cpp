#include "engine/fonts/mapping/font_loader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "codecs/base/error.hpp"
#include "engine/fonts/codepages/listed_pages.hpp"
#include "engine/fonts/codepages/standard_pages.hpp"
#include "engine/fonts/mapping/font_names.hpp"
#include "engine/fonts/mapping/font_resources.hpp"
#include "engine/fonts/mapping/font_wish.hpp"
#include "engine/fonts/mapping/glyph_source.hpp"
#include "engine/fonts/mapping/rules.hpp"
#include "render/font/font.hpp"

namespace platen::engine {
namespace {

constexpr double default_font_size = 10;
constexpr double scale_of_other_shapes = 0.98;  // the increments are the font's own

FontMetrics metrics_of_outlines(const render::Font& font) {
    const render::FontMetrics& own = font.metrics();
    FontMetrics metrics{.ascent = own.ascent, .descent = own.descent};
    if (own.underline_thickness > 0) {
        metrics.underscore_width = own.underline_thickness;
        metrics.underscore_position = own.underline_position - own.underline_thickness / 2;
    }
    return metrics;
}

FontMetrics metrics_of_set(const CharacterSet& set, Rotation rotation) {
    FontMetrics metrics{.scalable = set.scalable};
    const FontOrientation* own = set.orientation(rotation);
    if (own == nullptr) return metrics;
    if (own->ascent != 0 || own->descent != 0) {
        metrics.ascent = own->ascent;
        metrics.descent = own->descent;
    }
    if (own->line_spacing != 0) metrics.line_spacing = own->line_spacing;
    if (own->underscore_width != 0) metrics.underscore_width = own->underscore_width;
    if (own->underscore_position != 0) metrics.underscore_position = own->underscore_position;
    return metrics;
}

// Fonts give one position for all rotations, which would strike through turned characters.
double turned_underscore_position(const FontMetrics& metrics, Rotation rotation) {
    constexpr double half_cell = 0.5;
    const double position = metrics.underscore_position;
    if (rotation == Rotation::by_180 && position > 0) return -position - metrics.underscore_width;
    return is_sideways(rotation) && std::abs(position) < half_cell ? half_cell + std::abs(position)
                                                                   : position;
}

// A character from another font would spoil what these print.
bool is_code(FontPurpose purpose) {
    return purpose == FontPurpose::micr || purpose == FontPurpose::bar_code;
}

class FontLoader {
public:
    FontLoader(FontRequest request, const Context& context)
        : request_(std::move(request)), context_(context) {}

    LoadedFont load() {
        if (request_.true_type) {
            load_true_type();
        } else {
            load_foca();
        }
        return std::move(loaded_);
    }

private:
    void remark(const Rule& rule, std::string message, std::string action) {
        loaded_.remarks.push_back({&rule, {.message = std::move(message), .action = std::move(action)}});
    }

    [[nodiscard]] FontSection first_section() const {
        return request_.sections.empty() ? FontSection{} : request_.sections.front();
    }

    [[nodiscard]] std::string name() const {
        for (const std::string& name :
             {request_.coded_font, first_section().character_set, request_.full_name}) {
            if (!name.empty()) return name;
        }
        return request_.typeface_id != 0 ? fmt::format("FGID{}", request_.typeface_id) : "(default)";
    }

    [[nodiscard]] bool sectioned() const { return first_section().number != 0; }

    // The page for a font whose own is not known.
    [[nodiscard]] CodePageNumber usual_page_number() const {
        using enum EncodingScheme;
        const EncodingScheme scheme = request_.page_scheme;
        if (scheme == pc_data || scheme == pc_display) return 1252;
        if (scheme == utf16 || scheme == unicode_presentation) return 1200;
        if (guess_.double_byte_page != 0) return guess_.double_byte_page;
        if (sectioned() || scheme == ebcdic_double_byte || scheme == any_double_byte) return 300;
        return guess_.single_byte_page != 0 ? guess_.single_byte_page : 500;
    }

    // Null if it is not known.
    [[nodiscard]] std::shared_ptr<const CodePage> standard_page(const std::string& name) const {
        struct Converted {
            std::optional<CodePage> page;
            [[nodiscard]] std::size_t memory_bytes() const {
                return page ? page->memory_bytes() : sizeof(*this);
            }
        };
        const auto kept = context_.cache.get<Converted>(codecs::Digest::of(name), [&] {
            return std::make_shared<Converted>(Converted{standard_code_page(name)});
        });
        return kept->page ? std::shared_ptr<const CodePage>(kept, &*kept->page) : nullptr;
    }

    std::shared_ptr<const CodePage> named_page(const std::string& name) {
        if (auto own = name.empty() ? nullptr : find_code_page(name, context_)) {
            certain_codes_ = 0x10000;
            return own;
        }
        const auto mapped = context_.fonts.mapped_code_page(name.empty() ? this->name() : name);
        if (auto page = mapped ? standard_page(*mapped) : nullptr) return page;
        const CodePageNumber number = code_page_number(name).value_or(request_.code_page_number);
        if (auto page = number != 0 ? standard_page(std::to_string(number)) : nullptr) {
            // EBCDIC's data pages have only controls there. With SUB, a producer marks what the page lacks.
            constexpr std::uint32_t ebcdic_substitute = 0x3F;
            if (page->at(0x40).variable_space && !page->is_mixed() && !listed_code_page(number))
                certain_codes_ = ebcdic_substitute;
            return page;
        }

        const auto similar = similar_code_page(number);
        const CodePageNumber instead = similar.value_or(usual_page_number());
        auto page = standard_page(std::to_string(instead));
        if (!page)
            throw codecs::Error(codecs::ErrorKind::unreadable, "ICU is installed without its code pages");
        may_be_ascii_ = !similar && !page->is_wide() && request_.page_scheme == EncodingScheme::unspecified;
        if (name.empty() && number == 0 && !request_.coded_font.empty()) guessed_page_ = instead;
        if (name.empty() && number == 0) return page;
        remark(rules::font_code_page,
               fmt::format("code page {} was not found", name.empty() ? std::to_string(number) : name),
               fmt::format("code page {} is used{}", code_page_title(instead), or_ascii()));
        return similar ? page : std::make_shared<CodePage>(as_a_guess(*page));
    }

    [[nodiscard]] std::string_view or_ascii() const {
        return may_be_ascii_ ? ", or 1252 for ASCII text" : "";
    }

    // All 256, since those that the page leaves out have its default character.
    static void add_section(const CodePage& page, std::uint8_t number, std::vector<CodePoint>& points) {
        constexpr char32_t first_ideographic = 0x2E80;
        for (std::uint32_t code = 0; code < 256; ++code) {
            CodePoint point = page.at(code);
            // One code is the space of all sections.
            if (point.variable_space && point.id == Gcgid::none) point = page.unassigned();
            point.variable_space = false;
            // What a single-byte page makes of a private id tells nothing of a double-byte character.
            if (point.unicode < first_ideographic) point.unicode = unicode_of(point.id);
            point.code = number << 8 | code;
            points.push_back(point);
        }
    }

    // Each section's page gives the second bytes; one that is double-byte itself gives both.
    std::shared_ptr<const CodePage> joined_page() {
        std::vector<CodePoint> points;
        std::set<std::uint8_t> done;
        std::optional<std::uint16_t> space;
        for (const FontSection& section : request_.sections) {
            if (!done.insert(section.number).second) continue;
            const auto page = named_page(section.code_page);
            if (page->is_wide() || page->is_mixed()) {
                for (std::uint32_t code = 0; code < 256; ++code)
                    points.push_back(page->at(section.number << 8 | code));
            } else {
                add_section(*page, section.number, points);
            }
            space = page->section_space();
        }
        // The first of two with one code counts.
        if (space)
            points.insert(points.begin(), {.code = *space, .unicode = U'\u3000', .variable_space = true});
        points.push_back({.code = 0x4040, .unicode = U'\u3000'});
        return std::make_shared<CodePage>(Encoding::double_byte, std::move(points),
                                          CodePoint{.valid = false});
    }

    [[nodiscard]] bool has_legacy_scheme() const {
        using enum EncodingScheme;
        const EncodingScheme scheme = request_.page_scheme;
        return request_.data_scheme == unspecified &&
               (scheme == pc_data || scheme == ebcdic_single_byte || scheme == ebcdic_double_byte);
    }

    std::shared_ptr<const CodePage> code_page() {
        if (sectioned()) return joined_page();
        const std::string page_name = first_section().code_page;
        const bool utf8 = request_.data_scheme == EncodingScheme::utf8;
        // Text for a TrueType font is UTF-16 unless the map says otherwise (MO:DCA, table 20).
        const bool paged = !page_name.empty() || request_.code_page_number != 0 || has_legacy_scheme();
        const bool unicode =
            utf8 || (request_.true_type ? !paged : request_.data_scheme == EncodingScheme::utf16);
        if (!unicode) return named_page(page_name);
        // A FOCA font in a Unicode page finds its glyphs by the page's ids, and so keeps it.
        if (!request_.true_type && !utf8 && !page_name.empty()) {
            if (auto own = find_code_page(page_name, context_); own && own->is_wide()) return own;
        }
        return std::make_shared<CodePage>(utf8 ? Encoding::utf8 : Encoding::utf16);
    }

    // `width` is along the glyph's own width, wherever that is turned; 0 if it is the size.
    void finish(FontMetrics metrics, double size, double width, std::shared_ptr<const CodePage> page,
                std::unique_ptr<GlyphSource> glyphs) {
        metrics.size = metrics.width = size != 0 ? size : default_font_size;
        metrics.certain_codes = certain_codes_;
        metrics.true_type = request_.true_type;
        metrics.underscore_position = turned_underscore_position(metrics, request_.rotation);
        if (metrics.scalable && width != 0)
            (is_sideways(request_.rotation) ? metrics.size : metrics.width) = width;
        if (metrics.scalable && (adjustment_.increment != 0 || adjustment_.baseline_offset != 0)) {
            const bool added = request_.rotation == Rotation::by_0 || request_.rotation == Rotation::by_90;
            const double rise = added ? adjustment_.baseline_offset : -adjustment_.baseline_offset;
            glyphs = std::make_unique<AdjustedGlyphs>(
                std::move(glyphs), adjustment_.increment / metrics.width, rise / metrics.size);
        }
        loaded_.font = std::make_shared<CodedFont>(name(), metrics, std::move(page), std::move(glyphs),
                                                   may_be_ascii_ ? in_ascii() : nullptr);
    }

    [[nodiscard]] std::shared_ptr<const CodedFont> in_ascii() const {
        FontRequest request = request_;
        request.page_scheme = EncodingScheme::pc_data;
        Findings repeated(context_.findings.strictness());
        return load_font(std::move(request), context_.reporting_to(repeated)).font;
    }

    void check_embedding(const render::Font& font) {
        if (!font.metrics().forbids_embedding) return;
        remark(rules::font_embedding,
               fmt::format("the fsType of font {} forbids embedding a subset of it", font.name()),
               "a PDF holds the glyphs that are used all the same");
    }

    [[nodiscard]] std::string_view why_lacking(ResourceKind kind, const std::string& resource) const {
        return has_font_resource(kind, resource, context_) ? "cannot be used" : "was not found";
    }

    void load_true_type() {
        UnicodeGlyphs::Setup setup{find_true_type(request_.full_name, context_), true,
                                   guess_from_full_name(request_.full_name), request_.rotation};
        guess_ = wish_of(request_);
        if (setup.fonts.empty()) return substitute(why_lacking(ResourceKind::container, request_.full_name));
        for (const auto& font : setup.fonts) check_embedding(*font);
        setup.closed = is_code(guess_.purpose);
        const FontMetrics metrics = metrics_of_outlines(*setup.fonts.front());
        finish(metrics, request_.size, request_.horizontal_scale, code_page(),
               std::make_unique<UnicodeGlyphs>(std::move(setup), context_.fonts));
    }

    void load_foca() {
        if (const auto index =
                request_.coded_font.empty() ? nullptr : find_coded_font(request_.coded_font, context_)) {
            request_.sections = index->sections;
            if (request_.size == 0 && request_.space_width == 0) {
                request_.size = index->size;
                request_.horizontal_scale = index->size != 0 ? index->horizontal_scale : 0;
                if (index->size != 0)
                    adjustment_ = is_sideways(request_.rotation) ? index->vertical : index->horizontal;
            }
        }
        guess_ = wish_of(request_);

        FocaGlyphs::Sections sets;
        std::vector<std::string> absent;
        for (const FontSection& section : request_.sections) {
            if (section.character_set.empty() || sets.contains(section.number)) continue;
            if (auto set = find_character_set(section.character_set, context_)) {
                if (!context_.draws && !section.code_page.empty())
                    check_default_character(section.code_page, *set, section.character_set, context_);
                sets.emplace(section.number, std::move(set));
            } else {
                absent.push_back(section.character_set);
            }
        }
        if (sets.empty()) {
            return substitute(absent.empty() ? why_lacking(ResourceKind::coded_font, request_.coded_font)
                                             : why_lacking(ResourceKind::character_set, absent.front()));
        }
        for (const std::string& set : absent) {
            remark(rules::font_substituted,
                   fmt::format("font section {} {}", set, why_lacking(ResourceKind::character_set, set)),
                   "installed fonts are used");
        }
        use_sets(sets);
    }

    void use_sets(const FocaGlyphs::Sections& sets) {
        const CharacterSet& first = *sets.begin()->second;
        // Producers number their own fonts freely from 3840 on, so the name says more there.
        const auto numbered =
            first.typeface_id < 3840 ? guess_from_typeface_id(first.typeface_id) : std::nullopt;
        Typeface typeface = numbered.value_or(guess_from_full_name(first.typeface));
        typeface.bold = first.bold;
        typeface.italic = first.italic;
        UnicodeGlyphs::Setup others{.typeface = typeface, .rotation = request_.rotation};
        if (first.micr) guess_.purpose = FontPurpose::micr;
        if (guess_.purpose == FontPurpose::text) guess_.purpose = purpose_in_name(first.typeface);
        if (first.font) {
            check_embedding(*first.font);
            others.closed = is_code(guess_.purpose);
        } else {
            others.fonts = {choose_substitute(typeface, "has metrics but no shapes").file->font};
        }
        if (sectioned()) others.pitch = 1;
        if (std::ranges::any_of(sets,
                                [this](const auto& each) { return !each.second->has(request_.rotation); })) {
            // A printer can turn outlines by itself.
            remark(first.scalable ? rules::font_rotation : rules::font_raster_rotation,
                   fmt::format("font {} has no metrics for a character rotation of {} degrees", name(),
                               90 * static_cast<int>(request_.rotation)),
                   "its characters are placed by their shapes");
        }

        FontMetrics metrics = metrics_of_set(first, request_.rotation);
        if (!first.font) metrics.least_scale = scale_of_other_shapes;
        metrics.underscored = !first.font && first.underscored;
        metrics.overstruck = !first.font && first.overstruck;
        const double size = first.scalable ? requested_size(request_, first.typeface_id, typeface) : 0;
        auto page = code_page();
        if (first.is_extension) certain_codes_ = 0;
        finish(
            metrics, size != 0 ? size : first.size, request_.horizontal_scale, std::move(page),
            std::make_unique<FocaGlyphs>(sets, request_.rotation,
                                         std::make_unique<UnicodeGlyphs>(std::move(others), context_.fonts)));
    }

    // The very font that was asked for, where it is installed.
    [[nodiscard]] const FontFile* installed_font() const {
        const FontCatalog& catalog = context_.fonts;
        if (const FontFile* same = request_.true_type ? catalog.installed(request_.full_name) : nullptr)
            return same;
        if (guess_.purpose == FontPurpose::ocr_a) return catalog.ocr(OcrFont::a);
        return guess_.purpose == FontPurpose::ocr_b ? catalog.ocr(OcrFont::b) : nullptr;
    }

    FontOverride choose_substitute(Typeface typeface, std::string_view why) {
        const FontCatalog& catalog = context_.fonts;
        auto choice = catalog.mapped_font(name());
        if (!choice) choice = catalog.mapped_font(first_section().character_set);
        mapped_ = choice.has_value();
        const FontFile* const same = mapped_ ? nullptr : installed_font();
        if (!choice) choice = FontOverride{same != nullptr ? same : &catalog.standard(typeface)};
        check_embedding(*choice->file->font);

        machine_shapes_ = guess_.purpose != FontPurpose::text && same != nullptr;
        const std::string action = choice->file->name + " is used";
        if (guess_.purpose != FontPurpose::text && !mapped_ && same == nullptr) {
            remark(rules::font_not_readable,
                   fmt::format("{} font {} {}, and no machine will read its substitute",
                               name_of(guess_.purpose), name(), why),
                   action);
        } else {
            remark(mapped_ ? rules::font_mapped : rules::font_substituted,
                   fmt::format("font {} {}", name(), why), action);
        }
        return *choice;
    }

    void substitute(std::string_view why) {
        std::shared_ptr<const CodePage> page = code_page();
        const FontOverride choice = choose_substitute(guess_.typeface, why);
        const render::Font& font = *choice.file->font;
        const bool mono = guess_.typeface.family == Family::mono;
        double size = choice.size.value_or(guess_.size != 0 ? guess_.size : default_font_size);
        double width = scaled_width(request_, guess_, size);
        if (mono && guess_.increment != 0 && !choice.size && width == 0)
            width = guess_.increment / fixed_pitch_advance;

        UnicodeGlyphs::Setup setup{{choice.file->font}, false, guess_.typeface, request_.rotation};
        setup.closed = machine_shapes_;
        if (machine_shapes_ && !request_.true_type) {
            // IBM's OCR fonts have 10 characters an inch at 12 points. Others have them at other sizes.
            const double pitch = font.advance(font.glyph_by_unicode('0').value_or(0));
            if (pitch > 0) {
                size *= fixed_pitch_advance / pitch;
                width *= fixed_pitch_advance / pitch;
                setup.pitch = pitch;
            }
        } else if (page->encoding() == Encoding::double_byte) {
            setup.pitch = 1;
        } else if (mono && !mapped_ && !machine_shapes_ && !page->is_unicode()) {
            setup.pitch = fixed_pitch_advance;
        } else if (!mono && guess_.increment != 0 && !mapped_) {
            setup.space = guess_.increment / size;
        }
        if (page->is_mixed()) setup.wide_pitch = setup.pitch ? 2 * *setup.pitch : 1;

        std::string& action = loaded_.remarks.back().finding.action;
        action += fmt::format(", at {:.4g} points", size);
        if (page->encoding() == Encoding::double_byte)
            action += ", with other installed fonts for ideographs";
        if (guessed_page_ != 0)
            action += fmt::format("; the text is read as code page {}{}", code_page_title(guessed_page_),
                                  or_ascii());
        FontMetrics metrics = metrics_of_outlines(font);
        metrics.least_scale = least_scale_of_substitute(request_, choice.file == installed_font());
        if (request_.full_name == own_typeface_name && !mapped_) {
            loaded_.remarks.pop_back();
            metrics.least_scale = 1;
        }
        metrics.underscored = guess_.underscored;
        metrics.overstruck = request_.overstruck;
        finish(metrics, size, width, std::move(page),
               std::make_unique<UnicodeGlyphs>(std::move(setup), context_.fonts));
    }

    FontRequest request_;
    const Context& context_;
    FontGuess guess_;
    MetricAdjustment adjustment_;
    CodePageNumber guessed_page_ = 0;  // for a coded font that was not found
    bool machine_shapes_ = false;      // the substitute is the OCR, MICR or bar code font itself
    std::uint32_t certain_codes_ = 0;
    bool may_be_ascii_ = false;
    bool mapped_ = false;  // the font map chose the substitute
    LoadedFont loaded_;
};

}  // namespace

LoadedFont load_font(FontRequest request, const Context& context) {
    return FontLoader(std::move(request), context).load();
}

}  // namespace platen::engine
