// The kinds of file that hold pictures, by the names that extensions and --format give them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "codecs/streams/bare_stream.hpp"

namespace platen::engine {

enum class RasterFile : std::uint8_t { pbm, pgm, ppm, pnm, png, tiff, jpeg };
enum class IocaFile : std::uint8_t { segment, page_segment, document };

using FileKind = std::variant<RasterFile, IocaFile, codecs::BareStream>;

/// `name` is in lower case and has no dot.
[[nodiscard]] std::optional<FileKind> file_kind_named(std::string_view name);

/// "pbm pgm ppm ..."
[[nodiscard]] std::string file_kind_names();

}  // namespace platen::engine
