#include "engine/fonts/mapping/font_loader.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "codecs/base/error.hpp"
#include "engine/fonts/codepages/standard_pages.hpp"
#include "engine/fonts/mapping/font_names.hpp"
#include "engine/fonts/mapping/font_resources.hpp"
#include "engine/fonts/mapping/glyph_source.hpp"
#include "engine/fonts/mapping/rules.hpp"
#include "render/font/font.hpp"

namespace platen::engine {
namespace {

constexpr double default_font_size = 10;
constexpr double courier_advance = 0.6;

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
        if (guess_ && guess_->double_byte_page != 0) return guess_->double_byte_page;
        return sectioned() || scheme == ebcdic_double_byte || scheme == any_double_byte ? 300 : 500;
    }

    // Null if ICU does not have it.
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
        if (auto own = name.empty() ? nullptr : find_code_page(name, context_)) return own;
        const auto mapped = context_.fonts.mapped_code_page(name.empty() ? this->name() : name);
        if (auto page = mapped ? standard_page(*mapped) : nullptr) return page;
        const CodePageNumber number = code_page_number(name).value_or(request_.code_page_number);
        if (auto page = number != 0 ? standard_page(std::to_string(number)) : nullptr) return page;

        const auto similar = similar_code_page(number);
        const CodePageNumber instead = similar.value_or(usual_page_number());
        may_be_ascii_ = !similar && instead == 500 && request_.page_scheme == EncodingScheme::unspecified;
        if (!name.empty() || number != 0) {
            remark(rules::font_code_page,
                   fmt::format("code page {} was not found", name.empty() ? std::to_string(number) : name),
                   fmt::format("code page {} is used{}", instead,
                               may_be_ascii_ ? ", or 1252 for ASCII text" : ""));
        }
        auto page = standard_page(std::to_string(instead));
        if (!page)
            throw codecs::Error(codecs::ErrorKind::unreadable, "ICU is installed without its code pages");
        return page;
    }

    // Each section's page gives the second bytes; one that is double-byte itself gives both.
    std::shared_ptr<const CodePage> joined_page() {
        std::vector<CodePoint> points;
        std::set<std::uint8_t> done;
        CodePoint unassigned{.valid = false};
        for (const FontSection& section : request_.sections) {
            if (!done.insert(section.number).second) continue;
            const auto page = named_page(section.code_page);
            for (CodePoint point : page->points()) {
                if (!page->is_wide()) {
                    // Only X'4040' is the space, and private ids tell nothing of a double-byte character.
                    point.variable_space = false;
                    point.unicode = unicode_of(point.id);
                    point.code |= section.number << 8;
                }
                if (point.code >> 8 == section.number) points.push_back(point);
            }
            unassigned = page->unassigned();
        }
        points.push_back({.code = 0x4040, .unicode = U'\u3000', .variable_space = true});
        return std::make_shared<CodePage>(Encoding::double_byte, std::move(points), unassigned);
    }

    std::shared_ptr<const CodePage> code_page() {
        if (sectioned()) return joined_page();
        const std::string page_name = first_section().code_page;
        const bool utf8 = request_.data_scheme == EncodingScheme::utf8;
        const bool unicode = request_.true_type ? page_name.empty() && request_.code_page_number == 0
                                                : utf8 || request_.data_scheme == EncodingScheme::utf16;
        if (!unicode) return named_page(page_name);
        // A FOCA font in a Unicode page finds its glyphs by the page's ids, and so keeps it.
        if (!request_.true_type && !utf8 && !page_name.empty()) {
            if (auto own = find_code_page(page_name, context_); own && own->is_wide()) return own;
        }
        return std::make_shared<CodePage>(utf8 ? Encoding::utf8 : Encoding::utf16);
    }

    // MO:DCA, triplet X'1F'.
    [[nodiscard]] double requested_size(bool fixed_pitch) const {
        if (request_.size != 0 || request_.space_width == 0) return request_.size;
        return std::max(
            1.0, std::round(fixed_pitch ? request_.space_width / courier_advance : request_.space_width * 3));
    }

    void finish(FontMetrics metrics, double size, std::shared_ptr<const CodePage> page,
                std::unique_ptr<GlyphSource> glyphs) {
        metrics.size = metrics.width = size != 0 ? size : default_font_size;
        metrics.underscore_position = turned_underscore_position(metrics, request_.rotation);
        if (metrics.scalable && request_.horizontal_scale != 0) {
            // The factor is along the glyph's own width, wherever that is turned.
            (is_sideways(request_.rotation) ? metrics.size : metrics.width) = request_.horizontal_scale;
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

    void load_true_type() {
        UnicodeGlyphs::Setup setup{find_true_type(request_.full_name, context_), true,
                                   guess_from_full_name(request_.full_name), request_.rotation};
        if (setup.fonts.empty()) return substitute(setup.typeface, code_page());
        const FontMetrics metrics = metrics_of_outlines(*setup.fonts.front());
        finish(metrics, request_.size, code_page(),
               std::make_unique<UnicodeGlyphs>(std::move(setup), context_.fonts));
    }

    void load_foca() {
        if (const auto index =
                request_.coded_font.empty() ? nullptr : find_coded_font(request_.coded_font, context_)) {
            request_.sections = index->sections;
            if (request_.size == 0 && request_.space_width == 0) {
                request_.size = index->size;
                request_.horizontal_scale = index->horizontal_scale;
            }
        }
        guess_ = guess_from_resource_name(first_section().character_set);
        if (!guess_) guess_ = guess_from_resource_name(request_.coded_font);

        FocaGlyphs::Sections sets;
        std::vector<std::string> absent;
        for (const FontSection& section : request_.sections) {
            if (section.character_set.empty() || sets.contains(section.number)) continue;
            if (auto set = find_character_set(section.character_set, context_)) {
                sets.emplace(section.number, std::move(set));
            } else {
                absent.push_back(section.character_set);
            }
        }
        if (sets.empty()) return substitute(requested_typeface(), code_page());
        for (const std::string& set : absent) {
            remark(rules::font_substituted, fmt::format("font section {} was not found", set),
                   "installed fonts are used");
        }
        use_sets(sets);
    }

    void use_sets(const FocaGlyphs::Sections& sets) {
        const CharacterSet& first = *sets.begin()->second;
        Typeface typeface =
            guess_from_typeface_id(first.typeface_id).value_or(guess_from_full_name(first.typeface));
        typeface.bold = first.bold;
        typeface.italic = first.italic;
        UnicodeGlyphs::Setup others{.typeface = typeface, .rotation = request_.rotation};
        if (!first.font) others.fonts = {choose_substitute(typeface, "has metrics but no shapes").file->font};
        if (sectioned()) others.pitch = 1;

        const double size = first.scalable ? requested_size(typeface.family == Family::mono) : 0;
        finish(
            metrics_of_set(first, request_.rotation), size != 0 ? size : first.size, code_page(),
            std::make_unique<FocaGlyphs>(sets, request_.rotation,
                                         std::make_unique<UnicodeGlyphs>(std::move(others), context_.fonts)));
    }

    [[nodiscard]] Typeface requested_typeface() const {
        if (guess_) return guess_->typeface;
        if (const auto known = guess_from_typeface_id(request_.typeface_id)) return *known;
        Typeface typeface{request_.proportional || request_.typeface_id != 0 ? Family::sans : Family::mono};
        if (!request_.full_name.empty()) typeface = guess_from_full_name(request_.full_name);
        return {typeface.family, typeface.bold || request_.bold, typeface.italic || request_.italic};
    }

    FontOverride choose_substitute(Typeface typeface, std::string_view why) {
        const FontCatalog& catalog = context_.fonts;
        auto choice = catalog.mapped_font(name());
        if (!choice) choice = catalog.mapped_font(first_section().character_set);
        mapped_ = choice.has_value();
        if (!choice) {
            const FontFile* same = request_.true_type ? catalog.installed(request_.full_name) : nullptr;
            choice = FontOverride{same != nullptr ? same : &catalog.standard(typeface)};
        }
        remark(mapped_ ? rules::font_mapped : rules::font_substituted, fmt::format("font {} {}", name(), why),
               choice->file->name + " is used");
        return *choice;
    }

    void substitute(Typeface typeface, std::shared_ptr<const CodePage> page) {
        const FontOverride choice = choose_substitute(typeface, "was not found");
        const bool mono = typeface.family == Family::mono;
        // A raster font's name says what a printer would have used, whatever size the request adds.
        double size = guess_ && guess_->size != 0 ? guess_->size : requested_size(mono);
        size = choice.size.value_or(size != 0 ? size : default_font_size);
        loaded_.remarks.back().finding.action += fmt::format(", at {:.4g} points", size);

        UnicodeGlyphs::Setup setup{{choice.file->font}, false, typeface, request_.rotation};
        if (page->encoding() == Encoding::double_byte) {
            setup.pitch = 1;
        } else if (mono && !mapped_ && !page->is_unicode()) {
            setup.pitch = courier_advance;
        }
        finish(metrics_of_outlines(*choice.file->font), size, std::move(page),
               std::make_unique<UnicodeGlyphs>(std::move(setup), context_.fonts));
    }

    FontRequest request_;
    const Context& context_;
    std::optional<FontGuess> guess_;
    bool may_be_ascii_ = false;
    bool mapped_ = false;  // the font map chose the substitute
    LoadedFont loaded_;
};

}  // namespace

LoadedFont load_font(FontRequest request, const Context& context) {
    return FontLoader(std::move(request), context).load();
}

}  // namespace platen::engine
