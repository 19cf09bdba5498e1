#include "engine/datastream/medium/standard_forms.hpp"

#include <fmt/format.h>

#include <array>

#include "codecs/base/ascii.hpp"
#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/stream/field_reader.hpp"

namespace platen::engine {
namespace {

/// A name is F1, that of a family, the bin, and then 0 for simplex, 1 for duplex or 2 for tumble.
struct FormFamily {
    std::string_view name;
    int offset = 0;  ///< each way, in 240ths of an inch
    bool landscape = false;
};

constexpr int standard_offset = 40;  // the nearest to 0.165 inch
constexpr std::array form_families{FormFamily{"A000", 0}, FormFamily{"A101", standard_offset},
                                   FormFamily{"C101", standard_offset, true}};
constexpr std::uint8_t last_standard_bin = 4;
constexpr std::uint8_t tumble_digit = 2;

Bytes standard_medium_descriptor(const FormFamily& family) {
    constexpr int units_per_ten_inches = 2400;
    constexpr std::size_t flag_bytes = 1;
    Bytes data;
    layout::units::x_units.put(data, units_per_ten_inches);
    layout::units::y_units.put(data, units_per_ten_inches);
    layout::units::y_size.put(data, 0);  // the size is left to the printer
    data.resize(data.size() + flag_bytes);
    put_triplet(data, TripletId::medium_orientation, std::array{static_cast<std::uint8_t>(family.landscape)});
    return data;
}

Bytes standard_form_bytes(const FormFamily& family, const std::string& suffix, std::uint8_t bin,
                          std::uint8_t sides) {
    using enum FieldId;
    constexpr std::uint8_t constant = 0xFF;
    constexpr std::uint8_t bin_keyword = 0xE1;
    constexpr std::uint8_t duplex_keyword = 0xF4;
    const std::uint8_t subgroups = sides == 0 ? 1 : 2;
    Bytes position;
    layout::pgp1::x.put(position, family.offset);
    layout::pgp1::y.put(position, family.offset);
    Bytes copies;
    for (std::uint8_t id = 1; id <= subgroups; ++id) {
        Bytes group;
        for (const Parameter& one :
             {layout::mcc::first_copy, layout::mcc::last_copy, layout::mcc::modification})
            one.put(group, id);
        codecs::append(copies, group);
    }

    Bytes out;
    put_named_field(out, BFM, "F1" + suffix);
    put_named_field(out, BMM, "F2" + suffix);
    put_field(out, PGP1, position);
    put_field(out, MDD, standard_medium_descriptor(family));
    put_field(out, MCC, copies);
    for (std::uint8_t id = 1; id <= subgroups; ++id) {
        put_field(
            out, MMC,
            std::array{id, constant, bin_keyword, bin, duplex_keyword, static_cast<std::uint8_t>(sides + 1)});
    }
    put_field(out, EMM);
    put_field(out, EFM);
    return out;
}

}  // namespace

std::shared_ptr<const Resource> standard_form_definition(std::string_view name) {
    const std::string wanted = codecs::lower_case(name);
    for (const FormFamily& family : form_families) {
        for (std::uint8_t bin = 1; bin <= last_standard_bin; ++bin) {
            for (std::uint8_t sides = 0; sides <= tumble_digit; ++sides) {
                const std::string suffix = fmt::format("{}{}{}", family.name, bin, sides);
                const std::string own = codecs::lower_case(suffix);
                if (wanted != own && wanted != "f1" + own) continue;
                Findings none;
                const FieldBlock block = read_fields(standard_form_bytes(family, suffix, bin, sides), none);
                return make_resource(block.fields(), "built-in F1" + suffix);
            }
        }
    }
    return nullptr;
}

}  // namespace platen::engine
