// Runs the interpreter of one data object without a page around it. For the engine's tests and fuzz targets.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/datastream/context/context.hpp"
#include "engine/fonts/mapping/font_catalog.hpp"
#include "engine/fonts/mapping/font_table.hpp"
#include "render/raster/bilevel_device.hpp"
#include "render/raster/color_device.hpp"

namespace platen::test {

class ObjectRig {
public:
    using Fields = std::vector<std::pair<engine::FieldId, codecs::Bytes>>;

    codecs::Limits limits;
    codecs::Cache cache;
    engine::Findings findings;
    engine::FontTable fonts;

    [[nodiscard]] engine::Context context() { return {resources_, catalog(), cache, limits, findings}; }

    /// The fields, with the offsets that they would have in a file. They last until the next call.
    [[nodiscard]] engine::Object object(const Fields& fields) {
        constexpr std::uint64_t introducer = 9;
        block_.clear();
        std::uint64_t offset = 0;
        for (const auto& [id, data] : fields) {
            block_.append({id, offset, offset + introducer, data});
            offset += introducer + data.size();
        }
        return block_.fields();
    }

    [[nodiscard]] codecs::Bitmap bilevel(const render::Drawing& drawing, double pels_per_inch) {
        codecs::Bitmap page;
        render::BilevelDevice({.pels_per_inch = pels_per_inch}, cache, limits).draw(drawing, page);
        return page;
    }

    [[nodiscard]] codecs::Pixmap color(const render::Drawing& drawing, double pels_per_inch) {
        codecs::Pixmap page;
        render::ColorDevice(pels_per_inch, cache, limits).draw(drawing, page);
        return page;
    }

    /// Those of the findings, with blanks between them.
    [[nodiscard]] std::string codes() const {
        std::string all;
        for (const engine::Finding& finding : findings.all()) all += (all.empty() ? "" : " ") + finding.code;
        return all;
    }

private:
    class NoResources final : public engine::Resources {
        [[nodiscard]] std::shared_ptr<const engine::Resource> find(engine::ResourceKind /*kind*/,
                                                                   std::string_view /*name*/) const override {
            return nullptr;
        }
        [[nodiscard]] codecs::Digest id() const override { return {}; }
    };

    static const engine::FontCatalog& catalog() {
        static const engine::FontCatalog shared;
        return shared;
    }

    NoResources resources_;
    engine::FieldBlock block_;
};

}  // namespace platen::test
