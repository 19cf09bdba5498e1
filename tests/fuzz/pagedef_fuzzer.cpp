// Page definitions: reading and listing them, and formatting records with them.
#include <sstream>

#include "codecs/base/error.hpp"
#include "engine/datastream/modca/field_writer.hpp"
#include "engine/datastream/modca/line_fields.hpp"
#include "engine/datastream/modca/names.hpp"
#include "engine/tasks/inspect/inspect.hpp"
#include "engine/tasks/validate/validator.hpp"

namespace {

using namespace platen;
using namespace std::string_view_literals;

constexpr codecs::Limits limits{
    .image_pels = 1 << 18, .tiles = 64, .includes = 2000, .cache_bytes = 16 << 20};

void put_record(codecs::Bytes& job, codecs::ByteView record) {
    codecs::put(job, std::ssize(record), 2);
    codecs::append(job, record);
}

void put_field_record(codecs::Bytes& job, engine::FieldId id, codecs::ByteView data = {}) {
    codecs::Bytes field;
    engine::put_field(field, id, data);
    put_record(job, field);
}

// The fields as an inline definition, and then records with each kind of control and the seeds' record ids.
codecs::Bytes job_with(codecs::ByteView definition) {
    using engine::FieldId;
    constexpr std::string_view wrapper = "\xD7\xF1\x40\x40\x40\x40\x40\x40\0\0\x0A\x21\xFD\0\0\0\0\0\0\0"sv;
    engine::Findings ignored;
    const engine::FieldBlock block = engine::read_fields(definition, ignored);
    codecs::Bytes job;
    put_field_record(job, FieldId::BRG);
    put_field_record(job, FieldId::BRS, codecs::as_bytes(wrapper));
    for (const engine::Field& field : block.fields()) put_field_record(job, field.id, field.data);
    put_field_record(job, FieldId::ERS);
    put_field_record(job, FieldId::ERG);
    for (int copy = 0; copy < 2; ++copy) {
        for (const std::string_view record :
             {"1HEADER    Acme;1"sv, " GROUP     Item;Price"sv, "0BODY      12345;67"sv,
              "+BODY      \x0E\x42\xC1\x0F;"sv, "-"sv, "2TRAILER   S1LOGO"sv, "CBODY"sv})
            put_record(job, codecs::as_bytes(record));
        put_field_record(job, engine::line_field::IDM, engine::encode_name("MAP1"));
    }
    return job;
}

void validate(const engine::Validator& validator, codecs::ByteView file) {
    codecs::MemorySource source(file);
    if (validator.validate(source, "job").findings.has("RUN-FAILED")) __builtin_trap();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const engine::Validator of_afp({.input = {.limits = limits}, .jobs = 1});
    static const engine::Validator of_lines(
        {.input = {.limits = limits,
                   .line_data = {.control = engine::CarriageControl::ansi,
                                 .encoding = "819",
                                 .framing = engine::RecordFraming::prefix}},
         .jobs = 1});
    const codecs::ByteView definition(data, size);
    validate(of_afp, definition);
    try {
        validate(of_lines, job_with(definition));
    } catch (const codecs::Error&) {
        // The bytes hold no fields.
    }

    if (size % 4 != 0) return 0;  // listing is slow, so only a share of the inputs is listed
    std::ostringstream listing;
    codecs::MemorySource source(definition);
    if (engine::inspect(source, "job", {.limits = limits}, engine::TreeFormat::text, listing)
            .findings.has("RUN-FAILED"))
        __builtin_trap();
    return 0;
}
