#include "engine/tasks/convert/options.hpp"

#include <fmt/format.h>

namespace platen::engine {

std::optional<OutputFormat> output_format_named(std::string_view extension) {
    if (extension == "tif" || extension == "tiff") return OutputFormat::tiff;
    if (extension == "pdf") return OutputFormat::pdf;
    if (extension == "png") return OutputFormat::png;
    if (extension == "pbm" || extension == "pgm" || extension == "ppm" || extension == "pnm")
        return OutputFormat::pnm;
    return std::nullopt;
}

int ConvertOptions::resolution() const {
    return pels_per_inch.value_or(printer ? printer->pels_per_inch : 300);
}

std::string_view ConvertOptions::extension() const {
    switch (format) {
        case OutputFormat::tiff: return "tif";
        case OutputFormat::pdf: return "pdf";
        case OutputFormat::png: return "png";
        case OutputFormat::pnm: break;
    }
    return color ? "ppm" : proof ? "pgm" : "pbm";
}

codecs::Digest ConvertOptions::id() const {
    std::string text = fmt::format(
        "{} {} {} {} {} {} {} {} {};", extension(), compensation ? name_of(*compensation) : "default",
        pels_per_inch.value_or(0), color, proof, pages.first, pages.last, strict, split_by);
    if (printer) {
        const printers::Margins& margins = printer->margins;
        text +=
            fmt::format("{} {} {} {} {} {} {} {}", printer->pels_per_inch, static_cast<int>(printer->writing),
                        printer->spot_mils, name_of(printer->compensation), margins.left, margins.top,
                        margins.right, margins.bottom);
    }
    // The defaults add nothing, so that resume records which know none of these still match.
    if (paper) text += fmt::format(";paper {} {}", paper->size.width, paper->size.height);
    if (blank_backs == BlankBacks::keep) text += ";blank backs";
    if (copies == Copies::all) text += ";all copies";
    return codecs::Digest::of(text + indexing.id());
}

}  // namespace platen::engine
