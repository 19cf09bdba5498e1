// From a drawing to the bytes of one output page: draws, compensates and encodes.
#pragma once

#include <optional>
#include <variant>

#include "codecs/formats/tiff_writer.hpp"
#include "engine/tasks/convert/options.hpp"
#include "engine/tasks/convert/stage_clock.hpp"
#include "printers/press/press.hpp"
#include "render/pdf/pdf_writer.hpp"
#include "render/raster/bilevel_device.hpp"
#include "render/raster/color_device.hpp"

namespace platen::engine {

/// Bytes are a whole PNG or PNM file.
using CodedPage = std::variant<codecs::TiffPage, render::PdfPage, Bytes>;

/// Immutable; each thread brings its own Scratch.
class PageCoder {
public:
    /// What one thread reuses from page to page.
    struct Scratch {
        std::optional<render::BilevelDevice> bilevel;
        std::optional<render::ColorDevice> color;
        codecs::Bitmap bitmap;
        codecs::Pixmap pixmap;
    };

    struct Result {
        CodedPage page;
        bool marks_margins = false;  ///< where the printer cannot print
    };

    /// Throws Error (usage) for options that contradict each other.
    PageCoder(const ConvertOptions& options, const Workspace& workspace);

    [[nodiscard]] Result code(const render::Drawing& drawing, Scratch& scratch, StageClock* clock) const;

private:
    template <typename Raster>
    [[nodiscard]] CodedPage encode(const Raster& raster, StageClock* clock) const;

    const Workspace& workspace_;
    OutputFormat format_;
    bool color_;
    bool proof_;
    bool thins_ = false;  // by the table, with no printer
    std::optional<printers::Press> press_;
    render::BilevelSetup setup_;
};

}  // namespace platen::engine
