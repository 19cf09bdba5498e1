// The context in which the font and text fuzzers draw.
#pragma once

#include "codecs/base/error.hpp"
#include "engine/datastream/resources/scope.hpp"
#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/objects/text/ptoca.hpp"

namespace platen::fuzz {

/// Maps the fonts of `fields`, then draws and checks the text among them.
inline void draw_text_fields(engine::Object fields, const engine::Resources& resources,
                             codecs::Cache& cache) {
    using engine::FieldId;
    static const engine::FontCatalog catalog;
    const codecs::Limits limits{.image_pels = 4'000'000, .resource_bytes = 4'000'000};
    for (const bool draws : {true, false}) {
        engine::Findings findings;
        const engine::Context context{resources, catalog, cache, limits, findings, draws};
        try {
            engine::FontTable fonts;
            for (const engine::Field& field : fields) {
                if (field.id == FieldId::MCF || field.id == FieldId::MCF1 || field.id == FieldId::MDR)
                    fonts.map(field, context);
            }
            engine::TextEnvironment environment;
            environment.suppressed.set(1);
            render::DisplayList list;
            engine::draw_text(fields, environment, fonts, context, list);
        } catch (const codecs::Error&) {
            continue;  // a limit was passed
        }
    }
}

}  // namespace platen::fuzz
