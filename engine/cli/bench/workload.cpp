#include "engine/cli/bench/workload.hpp"

#include <random>

#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/layout.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/objects/image/image_writer.hpp"
#include "engine/objects/text/controls.hpp"

namespace platen::engine {
namespace {

constexpr int workload_units = 240;  // an inch
constexpr std::uint8_t workload_font = 1;

codecs::Bitmap ring_logo() {
    codecs::Bitmap logo(624, 504);
    for (int y = 0; y < logo.height(); ++y) {
        for (int x = 0; x < logo.width(); ++x) {
            const int distance = (x - 312) * (x - 312) + (y - 252) * (y - 252);
            logo.set(x, y, distance < 240 * 240 && distance / 4000 % 2 == 0);
        }
    }
    return logo;
}

Bytes letter_environment() {
    Bytes triplets;
    const auto put_name = [&](std::uint8_t type, std::string_view name) {
        Bytes data{type, 0};
        codecs::append(data, encode_name(name));
        put_triplet(triplets, TripletId::qualified_name, data);
    };
    put_name(0x86, "C0420000");  // the character set
    put_name(0x85, "T1V10500");  // the code page
    put_triplet(triplets, TripletId::local_id, Bytes{0x05, workload_font});
    Bytes mapping;
    codecs::put(mapping, std::ssize(triplets) + 2, 2);
    codecs::append(mapping, triplets);

    Bytes descriptor(layout_of(FieldId::PGD).fixed_bytes);
    layout::units::x_units.put(descriptor, 10 * workload_units);
    layout::units::y_units.put(descriptor, 10 * workload_units);
    layout::units::x_size.put(descriptor, 17 * workload_units / 2);
    layout::units::y_size.put(descriptor, 11 * workload_units);
    Bytes include = encode_name("S1LOGO");
    layout::include::x.put(include, workload_units / 2);
    layout::include::y.put(include, workload_units / 2);

    Bytes fields;
    put_field(fields, FieldId::BAG);
    put_field(fields, FieldId::MCF, mapping);
    put_field(fields, FieldId::PGD, descriptor);
    put_field(fields, FieldId::PTD, ByteView(descriptor).first(layout_of(FieldId::PTD).fixed_bytes));
    put_field(fields, FieldId::EAG);
    put_field(fields, FieldId::IPS, include);
    return fields;
}

Bytes letter_text(std::minstd_rand& chance) {
    // Letters about as often as English has them.
    static const Bytes letters = encode_string(
                                     "eeeeeeeeeeeetttttttttaaaaaaaaooooooooiiiiiiinnnnnnnssssssrrrrrrhhhhhlll"
                                     "lddddcccuuummwwffggyyppbvkLTW",
                                     Ccsid::international)
                                     .value();
    constexpr std::uint8_t blank = 0x40;
    Bytes text{0x2B, 0xD3};
    const auto put_control = [&](ControlType type, int value, int size, bool chained = true) {
        codecs::append(text, Bytes{static_cast<std::uint8_t>(size + 2),
                                   static_cast<std::uint8_t>(static_cast<int>(type) | (chained ? 1 : 0))});
        codecs::put(text, value, size);
    };
    put_control(ControlType::SCFL, workload_font, 1);
    for (int row = 0; row < 50; ++row) {
        put_control(ControlType::AMB, 660 + 37 * row, 2);
        put_control(ControlType::AMI, workload_units / 2, 2, false);
        for (const std::size_t end = text.size() + 72; text.size() < end; text.push_back(blank)) {
            for (auto left = 2 + chance() % 7; left > 0; --left)
                text.push_back(letters[chance() % letters.size()]);
        }
        if (row < 49) codecs::append(text, Bytes{0x2B, 0xD3});
    }
    return text;
}

}  // namespace

Bytes built_in_workload(int pages) {
    Bytes job;
    put_field(job, FieldId::BRG);
    put_page_segment(job, "S1LOGO",
                     ioca::build_image(ring_logo(), {.resolution = {workload_units, workload_units}}));
    put_field(job, FieldId::ERG);
    put_named_field(job, FieldId::BDT, "LETTERS", Bytes(2));
    const Bytes environment = letter_environment();
    std::minstd_rand chance;
    for (int page = 0; page < pages; ++page) {
        put_field(job, FieldId::BPG);
        codecs::append(job, environment);
        put_field(job, FieldId::BPT);
        put_data_fields(job, FieldId::PTX, letter_text(chance));
        put_field(job, FieldId::EPT);
        put_field(job, FieldId::EPG);
    }
    put_field(job, FieldId::EDT);
    return job;
}

}  // namespace platen::engine
