#include "engine/datastream/modca/standing.hpp"

#include <array>
#include <initializer_list>

#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/mixing.hpp"
#include "engine/datastream/modca/object_registry.hpp"
#include "engine/datastream/modca/rules.hpp"

namespace platen::engine {
namespace {

using Codes = std::initializer_list<std::uint8_t>;
using Fields = std::initializer_list<FieldId>;
using Test = bool (*)(ByteView);

class ProvisionList {
public:
    /// Fields, with the triplets that they may carry: those carried out, and those without effect.
    void fields(Fields ids, Standing standing, Codes carried_out = {}, Codes no_effect = {}) {
        for (const FieldId id : ids) {
            all_.push_back({Provision::Kind::field, id, 0, standing});
            for (const auto code : carried_out)
                all_.push_back({Provision::Kind::triplet, id, code, Standing::carried_out});
            for (const auto code : no_effect)
                all_.push_back({Provision::Kind::triplet, id, code, Standing::no_effect});
        }
    }
    void keyword(std::uint8_t code, Standing standing, std::string_view name) {
        all_.push_back({Provision::Kind::keyword, FieldId::MMC, code, standing, name});
    }
    void flag(Fields ids, std::uint8_t code, Standing standing, std::string_view name) {
        for (const FieldId id : ids) all_.push_back({Provision::Kind::flag, id, code, standing, name});
    }
    void unsupported(Provision::Kind kind, Fields ids, std::uint8_t code, std::string_view name,
                     const Rule& rule, std::string_view action, Test is_asked_by = nullptr) {
        for (const FieldId id : ids)
            all_.push_back({kind, id, code, Standing::not_supported, name, &rule, action, is_asked_by});
    }
    [[nodiscard]] std::vector<Provision> take() { return std::move(all_); }

private:
    std::vector<Provision> all_;
};

// Chapter 5 and appendix C. Triplets are in order of their ids, and retired ones are among them.
void list_fields(ProvisionList& list) {
    using enum FieldId;
    using enum Standing;
    // The frame of a job.
    list.fields({BPF}, carried_out, {}, {0x01, 0x02, 0x18, 0x5E, 0x65, 0x72, 0x8F});
    list.fields({BDT}, carried_out, {0x01, 0x02}, {0x18, 0x21, 0x65, 0x72, 0x8F});
    list.fields({BNG}, carried_out, {0x01, 0x02}, {0x56, 0x5E, 0x65, 0x83, 0x9D});
    list.fields({BPG}, carried_out, {0x01, 0x02}, {0x56, 0x65, 0x81, 0x83});
    list.fields({BRG, BDI}, carried_out, {}, {0x01, 0x02, 0x62, 0x65, 0x72});
    list.fields({BRS}, carried_out, {0x01, 0x02}, {0x10, 0x21, 0x65});
    list.fields({BAG, BDG, BOG}, carried_out, {}, {0x01, 0x65});
    list.fields({BSG}, no_effect, {}, {0x01, 0x65});
    list.fields({EBC, EDI, EDT, EGR, EIM, EMO, ENG, EOC, EPF, EPG, EPT, ERG}, carried_out, {}, {0x02});
    list.fields({EAG, EDG, EFM, EII, EMM, EOG, EPS, ERS}, carried_out);
    list.fields({BFG, CTC, EFG, ESG, FGD, MPS, MSU, NOP}, no_effect);
    // Indexes and links.
    list.fields({TLE}, carried_out, {0x01, 0x02, 0x36}, {0x80});
    list.fields({IEL}, carried_out, {0x01, 0x02, 0x2D, 0x58, 0x5A, 0x5E}, {0x56, 0x57, 0x59, 0x81, 0x83});
    list.fields({LLE}, no_effect, {}, {0x01, 0x02, 0x10, 0x4B, 0x4D, 0x82});
    // Pages and what they include.
    list.fields({BMO}, carried_out, {0x01, 0x02}, {0x62, 0x63, 0x64, 0x65, 0x72});
    list.fields({BPS}, carried_out, {}, {0x01, 0x62, 0x63, 0x64, 0x65, 0x72});
    list.fields({PGD}, carried_out, {0x4E, 0x70, 0x71});
    list.fields({IOB}, carried_out, {0x01, 0x02, 0x04, 0x10, 0x4B, 0x4C, 0x4E, 0x5A, 0x70, 0x71, 0x9A},
                {0x22, 0x9C, 0xFF});
    list.fields({IPG}, carried_out, {0x01, 0x02, 0x5A});
    list.fields({IPO}, carried_out, {0x01, 0x02, 0x46}, {0x47});
    list.fields({IPS}, carried_out, {0x27}, {0x01});
    list.fields({MPO}, carried_out, {0x02, 0x46}, {0x01, 0x24, 0x47});
    list.fields({MPG}, no_effect, {}, {0x01, 0x02, 0x5A});
    list.fields({PPO}, no_effect, {},
                {0x01, 0x02, 0x04, 0x10, 0x4B, 0x4C, 0x4E, 0x5A, 0x91, 0x95, 0x9A, 0x9C, 0xFF});
    list.fields({PEC}, no_effect, {}, {0x5A, 0x9E});
    list.fields({MCF}, carried_out, {0x01, 0x02, 0x1F, 0x20, 0x24, 0x25, 0x26, 0x50, 0x5D}, {0x1D, 0x84});
    list.fields({MDR}, carried_out, {0x01, 0x02, 0x10, 0x20, 0x50, 0x8B}, {0x5A, 0x8C, 0xFF});
    // Data objects.
    list.fields({BBC, BGR, BIM, BPT}, carried_out, {0x01, 0x02, 0x27}, {0x62, 0x65, 0x72});
    list.fields({BII}, carried_out, {0x27});
    list.fields({BOC}, carried_out, {0x01, 0x02, 0x10}, {0x57, 0x62, 0x65, 0x72});
    list.fields({OBD}, carried_out, {0x4B, 0x4C, 0x4E, 0x70, 0x71}, {0x43});
    list.fields({CDD}, carried_out, {0x4E, 0x5A, 0x9A}, {0x9C});
    list.fields({MBC, MCD, MGO, MIO, MPT}, carried_out, {0x04});
    list.fields({BDA, BDD, GAD, GDD, ICP, IDD, IID, IOC, IPD, IRD, MCF1, OBP, OCD, PTD, PTD1, PTX},
                carried_out);
    // Form definitions.
    list.fields({BFM}, carried_out, {}, {0x01, 0x62, 0x65, 0x72});
    list.fields({BMM}, carried_out, {0x45}, {0x01, 0x65});
    list.fields({IMM}, carried_out, {}, {0x01, 0x73});
    list.fields({MDD}, carried_out, {0x68});
    list.fields({PMC}, carried_out, {0x4B, 0x6C}, {0x01});
    list.fields({MCC, MMC, MMO, PGP, PGP1}, carried_out);
    list.fields({MMD, MMT}, no_effect, {}, {0x01, 0x02, 0x22});
    list.fields({MFC}, no_effect, {}, {0x01, 0x5A, 0x85, 0x8E});
    list.fields({PFC}, no_effect, {}, {0x74, 0x75, 0x78, 0x86, 0x87, 0x88, 0x96});
    // FOCA, chapter 6.
    list.fields({BCP, BFN}, carried_out, {}, {0x62, 0x63, 0x64, 0x65});
    list.fields({CFC}, carried_out, {0x79});
    list.fields({FNC}, carried_out, {}, {0x6D});
    list.fields({FND}, carried_out, {}, {0x02});
    list.fields({BCF, CFI, CPC, CPD, CPI, ECF, ECP, EFN, FNG, FNI, FNM, FNN, FNO, FNP}, carried_out);
}

void list_keywords(ProvisionList& list) {
    using enum Standing;
    list.keyword(0x0E, no_effect, "horizontal print adjustment");
    list.keyword(0x90, no_effect, "media destination, high byte");
    list.keyword(0x91, no_effect, "media destination, low byte");
    list.keyword(0xA1, no_effect, "perforation cut");
    list.keyword(0xA2, no_effect, "separation cut");
    list.keyword(0xB4, no_effect, "set-up id, high byte");
    list.keyword(0xB5, no_effect, "set-up id, low byte");
    list.keyword(0xD1, no_effect, "offset stacking");
    list.keyword(0xD2, carried_out, "preprinted form overlay");
    list.keyword(0xE0, no_effect, "format of the media source");
    list.keyword(0xE1, no_effect, "media source");
    list.keyword(0xE8, no_effect, "media type, high byte");
    list.keyword(0xE9, no_effect, "media type, low byte");
    list.keyword(0xF2, carried_out, "medium overlay");
    list.keyword(0xF3, carried_out, "text suppression");
    list.keyword(0xF4, carried_out, "duplex");
    list.keyword(0xF8, no_effect, "print quality");
    list.keyword(0xF9, carried_out, "constant forms");
    list.keyword(0xFC, carried_out, "N-up");
}

void list_flags(ProvisionList& list) {
    using enum FieldId;
    using enum Standing;
    list.flag({Provision::any_field}, 0, carried_out, "introducer extension");
    list.flag({Provision::any_field}, 0, carried_out, "segmented data");
    list.flag({Provision::any_field}, 0, carried_out, "padding");
    list.flag({Provision::any_field}, 0x02, carried_out,
              "name types 01 07 08 0B 0D 6E 7E 83 84 85 86 8E BE CE DE");
    list.flag({Provision::any_field}, 0x02, no_effect, "name types 09 0A 0C 11 12 41 87 8D 98 B0 CA EE");
    list.flag({IPG}, 0, no_effect, "format of the included page");
    list.flag({IPO, IPS}, 0, carried_out, "offset X'FFFFFF', the current text position");
    list.flag({IOB}, 0, carried_out, "reference system X'00', the text's axes");
    list.flag({OBP}, 0, carried_out, "reference system X'05', the text's axes");
    list.flag({CDD}, 0, carried_out, "retired units and size");
    list.flag({MGO}, 0x04, carried_out, "replicate and trim");
    list.flag({MIO}, 0x04, carried_out, "point-to-pel mappings, and replicate and trim");
    list.flag({IOB, OBD, PGD}, 0x70, carried_out, "reset to the colour of the medium");
    list.flag({BOC, BRS, IOB, MDR}, 0x10, no_effect, "structure flags");
    list.flag({BNG, BPG, IEL}, 0x83, no_effect, "not for viewing, not for indexing");
    list.flag({BMO, BPS}, 0x63, no_effect, "object class flags");
    list.flag({PPO}, 0, no_effect, "processing flags");
    list.flag({MCF}, 0x02, carried_out, "font width X'FFFF' in a global resource id");
    list.flag({MCF}, 0x1F, carried_out, "italic, underscored, hollow, overstruck, proportional");
    list.flag({MCF}, 0x1F, no_effect, "kerned, and the font usage flags");
    list.flag({MDR}, 0x8B, carried_out, "MICR font");
    list.flag({MDR}, 0x8B, no_effect, "font is in the print file");
    list.flag({MDR}, 0x8C, no_effect, "locale flags");
    list.flag({PGP}, 0, carried_out, "no page in this partition");
    list.flag({PGP}, 0, carried_out, "no page modification overlays");
    list.flag({PGP}, 0, carried_out, "page modification overlays start from the partition");
    list.flag({PGP}, 0, no_effect, "not for viewing");
    list.flag({MDD}, 0, no_effect, "pass the orientation to cut-sheet printers");
    list.flag({MMO}, 0, no_effect, "raster overlay");
    list.flag({MFC}, 0, no_effect, "activation, and every scope");
    list.flag({PFC}, 0, no_effect, "reset the fidelity controls");
}

bool is_not_zero(ByteView data) {
    return !data.empty() && data[0] != 0;
}

bool asks_for_monochrome(ByteView appearance) {
    return appearance.size() >= 3 && codecs::u16(appearance, 1) == 1;
}

// The reference says that three more bytes choose between absolute and relative positions, but not how.
bool has_private_reference(ByteView obp) {
    using namespace layout::obp;
    const ByteView more = codecs::tail(obp, reference.offset + reference.size);
    return !more.empty() && static_cast<Reference>(reference.in(obp)) == Reference::text;
}

bool is_extension_font(ByteView fnc) {
    constexpr std::size_t font_flags = 3;
    constexpr std::uint8_t extension = 0x40;
    return fnc.size() > font_flags && (fnc[font_flags] & extension) != 0;
}

bool names_colour_table(ByteView classification) {
    constexpr std::uint8_t colour_mapping_table = 20;
    constexpr std::uint8_t resident_colour_profile = 46;
    const int type = registered_type_in(classification).value_or(0);
    return type == colour_mapping_table || type == resident_colour_profile;
}

bool names_resident_profile(ByteView name) {
    using namespace layout::qualified_name;
    return format.present_in(name) && type.in(name) == external_reference &&
           format.in(name) == as_object_identifier;
}

void list_unsupported(ProvisionList& list) {
    using enum FieldId;
    using Kind = Provision::Kind;
    const Rule& error = rules::modca_unsupported;
    const Rule& warning = rules::modca_not_applied;
    constexpr std::string_view plain_colours = "colours are drawn as the job gives them";
    list.unsupported(Kind::triplet, {IOB, MDR}, 0x91, "a colour management resource", warning, plain_colours);
    list.unsupported(Kind::triplet, {IOB, PEC}, 0x95, "a rendering intent", warning, plain_colours);
    list.unsupported(Kind::triplet, {PEC}, 0x97, "a monochrome appearance", warning, plain_colours,
                     asks_for_monochrome);
    list.unsupported(Kind::flag, {BOC, MDR}, 0x10, "a colour mapping table or resident colour profile",
                     warning, plain_colours, names_colour_table);
    list.unsupported(Kind::flag, {IOB}, 0x02, "a resident colour profile, named by its object identifier",
                     warning, plain_colours, names_resident_profile);
    list.unsupported(Kind::flag, {IOB, OBD, PGD}, 0x71, "blending, or marks painted under others", error,
                     "marks cover what lies beneath", needs_other_mixing);
    list.unsupported(Kind::flag, {OBP}, 0, "reference system X'05' with its three private bytes", error,
                     "placed from the origin of the text's axes", has_private_reference);
    list.unsupported(Kind::triplet, {MDD}, 0x10, "Océ two-up", warning, "each page has a side to itself",
                     is_not_zero);
    list.unsupported(Kind::flag, {FNC}, 0, "joining an extension font to its base", warning,
                     "a character that only the base has is reported", is_extension_font);
    list.unsupported(Kind::keyword, {MMC}, 0xA0, "fixed medium information", warning,
                     "the printer holds it, so it is not drawn");
    list.unsupported(Kind::keyword, {MMC}, 0xF1, "forms flash", warning,
                     "the printer holds it, so it is not drawn", is_not_zero);
}

enum FieldPlace : std::uint8_t {
#define PLATEN_FIELD_PLACE(acronym, code, title) place_of_##acronym,
    PLATEN_STRUCTURED_FIELDS(PLATEN_FIELD_PLACE)
#undef PLATEN_FIELD_PLACE
        place_of_unknown
};

FieldPlace place_of(FieldId id) {
    switch (id) {
#define PLATEN_FIELD_CASE(acronym, code, title) \
    case FieldId::acronym: return place_of_##acronym;
        PLATEN_STRUCTURED_FIELDS(PLATEN_FIELD_CASE)
#undef PLATEN_FIELD_CASE
    }
    return place_of_unknown;
}

}  // namespace

std::span<const Provision> provisions() {
    static const std::vector<Provision> all = [] {
        ProvisionList list;
        list_fields(list);
        list_keywords(list);
        list_flags(list);
        list_unsupported(list);
        return list.take();
    }();
    return all;
}

const FieldProvisions& provisions_of(FieldId id) {
    static const auto by_field = [] {
        std::array<FieldProvisions, place_of_unknown + 1> fields;
        for (const Provision& provision : provisions()) {
            if (provision.field == Provision::any_field) continue;
            FieldProvisions& field = fields.at(place_of(provision.field));
            if (provision.kind == Provision::Kind::field) {
                field.layout = layout_of(provision.field);
                field.usage = triplet_usage_of(provision.field);
            }
            if (provision.code != 0) field.codes.set(provision.code);
            if (provision.standing == Standing::not_supported) field.unsupported.push_back(&provision);
        }
        return fields;
    }();
    return by_field.at(place_of(id));
}

}  // namespace platen::engine
