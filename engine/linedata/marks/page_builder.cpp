#include "engine/linedata/marks/page_builder.hpp"

#include <algorithm>

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/linedata/marks/page_bar_codes.hpp"
#include "engine/linedata/marks/placed_objects.hpp"
#include "engine/linedata/marks/typesetter.hpp"

namespace platen::engine::linedata {
namespace {

bool lacks_an_inline_position(const DataMap& map) {
    const auto lacks = [](const Descriptor& each) { return !each.sets_inline && !each.control; };
    return std::ranges::any_of(map.lines, lacks) || std::ranges::any_of(map.records, lacks);
}

// Eight digits in EBCDIC.
std::array<std::uint8_t, 8> page_name_for(std::uint64_t number) {
    std::array<std::uint8_t, 8> name{};
    for (std::size_t at = name.size(); at-- != 0; number /= 10)
        name[at] = static_cast<std::uint8_t>(0xF0 + number % 10);
    return name;
}

}  // namespace

class PageBuilder::Page {
public:
    Page(const LineOptions& options, const RecordForm& form, const Workspace& workspace, Findings& findings)
        : options_(options),
          workspace_(workspace),
          findings_(findings),
          encodings_(form),
          typesetter_(encodings_, writer_, findings),
          bar_codes_(encodings_, findings) {}

private:
    friend class PageBuilder;

    /// What is worked out once for a data map.
    struct Setup {
        PageEnvironment environment;
        PageFonts fonts;
        const TextEncoding& fixed_text;
        bool tracks_end;
    };

    void begin(const std::shared_ptr<const PageDefinition>& definition, const DataMap& map,
               const Resources& resources, RecordPlace place) {
        if (definition != definition_ || resources.font_id() != font_scope_) setups_.clear();
        definition_ = definition;
        font_scope_ = resources.font_id();
        std::unique_ptr<Setup>& setup = setups_[&map];
        if (!setup) {
            setup = std::make_unique<Setup>(Setup{
                PageEnvironment(map), PageFonts(map, options_, encodings_, workspace_, resources, findings_),
                encodings_.of_fixed_text(map), lacks_an_inline_position(map)});
        }
        setup_ = setup.get();
        setup_->fonts.look_in(resources);
        setup_->environment.reset();
        map_ = &map;
        place_ = place;
        under_.clear();
        body_.clear();
        writer_.reset();
        typesetter_.begin_page(map, setup_->fonts, setup_->fixed_text, setup_->tracks_end);
        objects_.begin_page(map, setup_->environment);
        bar_codes_.begin_page(map, setup_->fonts.map_has_fonts());
    }

    [[nodiscard]] const TextEncoding& encoding_of(const LineText& text) {
        if (text.source == LineText::Source::own) return encodings_.named("UTF-8");
        if (text.source == LineText::Source::fixed_text) return setup_->fixed_text;
        return encodings_.of_field(text.bytes, *map_, false);
    }

    void put(const Typesetter::Line& line) {
        const Descriptor& descriptor = line.descriptor;
        if (!descriptor.includes.empty()) {
            put_includes(line);
            if (descriptor.names_an_include()) return;
        }
        if (descriptor.bar_code) {
            bar_codes_.add(descriptor, line.text, encoding_of(line.text), line.position, line.place);
        } else {
            typesetter_.set(line);
        }
    }

    // In code page 500, without blanks at its end. What that lacks becomes a name that no resource has.
    [[nodiscard]] Bytes name_from(const LineText& text) {
        const TextEncoding& encoding = encoding_of(text);
        const ByteView bytes = encoding.trimmed(text.bytes);
        if (encoding.is_ebcdic()) return {bytes.begin(), bytes.end()};
        const auto name = encode_string(encoding.to_utf8(bytes, false).value_or("?"), Ccsid::international);
        return name ? *name : encode_name("?");
    }

    void put_includes(const Typesetter::Line& line) {
        for (const Include& include : line.descriptor.includes) {
            const Bytes name = include.is_named_by_data ? name_from(line.text) : Bytes();
            if (include.is_named_by_data && name.empty()) continue;
            writer_.end_object();
            objects_.include(include, name, {line.position, line.descriptor.degrees}, line.place);
        }
    }

    void add_field(const Field& field, RecordPlace place, const Descriptor& current, LinePosition position) {
        const bool is_loose_text = field.id == FieldId::PTX && !objects_.in_text_object();
        if (is_loose_text) {
            writer_.begin_line(current, position.baseline, place);
            writer_.move_to(position.inline_position);
            prepare_for_text(field.data, current);
            writer_.end_field();
        } else {
            writer_.end_object();
        }
        objects_.add(field, {position, current.degrees}, place);
        // What it sets lasts no longer than it does, and a fault in it spoils no record.
        if (is_loose_text) writer_.end_object();
    }

    // Line Data Reference, "Including Standalone Presentation Text (PTX) Structured Fields".
    void prepare_for_text(ByteView text, const Descriptor& current) {
        std::int64_t leaning = 0;
        std::vector<std::uint8_t> font_ids;
        ControlReader reader(text);
        for (TextPiece piece = reader.next(); piece.kind != TextPiece::Kind::end; piece = reader.next()) {
            writer_.keep_spacing(piece);
            if (piece.kind == TextPiece::Kind::characters || piece.type == ControlType::TRN)
                leaning += leaning_to_ascii(piece.data);
            if (piece.type == ControlType::SCFL && !piece.data.empty()) font_ids.push_back(piece.data[0]);
        }
        // Where nothing names the fonts, a print server has its default for each.
        PageFonts& fonts = setup_->fonts;
        for (const std::uint8_t id : font_ids) {
            if (!fonts.map_has_fonts() && fonts.find(id) == nullptr)
                std::ignore = fonts.default_font(leaning > 0, id);
        }
        const LineFont& font = fonts.primary(current, {});
        writer_.set_font(font.origin() == LineFont::Origin::own ? fonts.default_font(leaning > 0).id()
                                                                : font.id());
    }

    void add_objects(ByteView fields, RecordPlace place, Layer layer) {
        constexpr std::size_t head = 9;
        for (ByteView rest = fields; rest.size() >= head;) {
            const std::size_t size = std::clamp<std::size_t>(codecs::u16(rest, 1) + 1, head, rest.size());
            setup_->environment.factor_up(
                {.id = FieldId{codecs::unsigned_at(rest, 3, 3)}, .data = rest.first(size).subspan(head)});
            rest = rest.subspan(size);
        }
        if (layer == Layer::in_order) writer_.end_object();
        MadeFields& out = layer == Layer::in_order ? body_ : under_;
        out.make_for(place);
        codecs::append(out.bytes, fields);
    }

    const MadeFields& finish() {
        writer_.end_object();
        whole_.clear();
        whole_.make_for(place_);
        put_field(whole_.bytes, FieldId::BPG, page_name_for(++pages_));
        setup_->environment.write(setup_->fonts.added_groups(), whole_.bytes);
        whole_.append(under_);
        whole_.append(body_);
        if (!bar_codes_.empty()) bar_codes_.write(setup_->environment, whole_);
        if (whole_.origins.back().is_copy) whole_.make_for(whole_.origins.back().place);
        put_field(whole_.bytes, FieldId::EPG);
        return whole_;
    }

    const LineOptions& options_;
    const Workspace& workspace_;
    Findings& findings_;
    TextEncodings encodings_;
    std::shared_ptr<const PageDefinition> definition_;
    codecs::Digest font_scope_;
    std::map<const DataMap*, std::unique_ptr<Setup>> setups_;
    Setup* setup_ = nullptr;
    std::uint64_t pages_ = 0;

    const DataMap* map_ = nullptr;
    RecordPlace place_;
    MadeFields under_;
    MadeFields body_;
    MadeFields whole_;
    TextWriter writer_{body_};
    PlacedObjects objects_{body_};
    Typesetter typesetter_;
    PageBarCodes bar_codes_;
};

PageBuilder::PageBuilder(const LineOptions& options, const RecordForm& form, const Workspace& workspace,
                         Findings& findings)
    : page_(std::make_unique<Page>(options, form, workspace, findings)) {}

PageBuilder::~PageBuilder() = default;

void PageBuilder::use_form_definition(Object fields) {
    const Field* const msu = find_field(fields, FieldId::MSU);
    page_->typesetter_.map_suppressions(msu != nullptr ? msu->data : ByteView());
}

void PageBuilder::begin(const std::shared_ptr<const PageDefinition>& definition, const DataMap& map,
                        const Resources& resources, RecordPlace place) {
    page_->begin(definition, map, resources, place);
}

void PageBuilder::put(const Descriptor& descriptor, const LineText& text, LinePosition position,
                      RecordPlace place, TableReference table) {
    page_->put({descriptor, text, position, place, table});
}

void PageBuilder::put_right_aligned(const Descriptor& descriptor, const LineText& text, LinePosition position,
                                    RecordPlace place) {
    page_->put({descriptor, text, position, place, {}, true});
}

int PageBuilder::inline_position() const {
    return page_->typesetter_.end();
}

int PageBuilder::width_of(const Descriptor& descriptor, const LineText& text, TableReference table) {
    return page_->typesetter_.width_of({descriptor, text, {}, page_->place_, table});
}

void PageBuilder::add_field(const Record& record, const Descriptor& current, LinePosition position) {
    if (record.field) page_->add_field(*record.field, record.place, current, position);
}

void PageBuilder::add_objects(ByteView fields, RecordPlace place, Layer layer) {
    page_->add_objects(fields, place, layer);
}

bool PageBuilder::empty() const {
    return size() == 0;
}

std::size_t PageBuilder::size() const {
    return page_->under_.bytes.size() + page_->body_.bytes.size() + page_->bar_codes_.size();
}

const MadeFields& PageBuilder::finish() {
    return page_->finish();
}

}  // namespace platen::engine::linedata
