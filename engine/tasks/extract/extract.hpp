// Takes a job apart into a folder: images/, resources/, text.txt and tags.json.
#pragma once

#include <cstdint>
#include <string>

#include "codecs/formats/picture_file.hpp"
#include "engine/pages/page/workspace.hpp"
#include "engine/report/file_report.hpp"

namespace platen::engine {

struct ExtractOptions {
    InputOptions input;
    codecs::PictureFormat image_format = codecs::PictureFormat::png;  ///< PNG or TIFF
};

struct Extraction {
    FileReport report;
    std::uint64_t images = 0;
    std::uint64_t resources = 0;
    std::uint64_t tags = 0;
};

/// Names from the file are made safe and unique, and what repeats exactly is written once. Throws Error for
/// wrong usage or options that name something missing; all else is in the report.
[[nodiscard]] Extraction extract(const std::string& input, const std::string& folder,
                                 const ExtractOptions& options);

}  // namespace platen::engine
