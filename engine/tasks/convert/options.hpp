// What a conversion is to make.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "codecs/base/files.hpp"
#include "engine/pages/page/workspace.hpp"
#include "engine/pages/sheet/paper.hpp"
#include "engine/tasks/indexing/index_options.hpp"
#include "printers/profile/profile.hpp"

namespace platen::engine {

enum class OutputFormat : std::uint8_t { tiff, pdf, png, pnm };

/// From "tif", "tiff", "pdf", "png", "pbm", "pgm", "ppm" or "pnm".
[[nodiscard]] std::optional<OutputFormat> output_format_named(std::string_view extension);

/// Pages of the input, from 1, both ends included.
struct PageRange {
    std::uint64_t first = 1;
    std::uint64_t last = UINT64_MAX;

    [[nodiscard]] bool contains(std::uint64_t page) const { return page >= first && page <= last; }
};

/// Part `number` of `count`, from 1.
struct Shard {
    std::uint64_t number = 1;
    std::uint64_t count = 1;
};

/// Whether a side with nothing on it is an output page.
enum class BlankBacks : std::uint8_t { drop, keep };
/// How many of the copies that a medium map asks for are made.
enum class Copies : std::uint8_t { one, all };

struct ConvertOptions {
    InputOptions input;
    OutputFormat format = OutputFormat::tiff;
    std::optional<printers::Profile> printer;
    std::optional<printers::Compensation> compensation;  ///< the printer's own if unset
    std::optional<int> pels_per_inch;                    ///< the printer's, or else 300, if unset
    bool color = false;
    bool proof = false;
    PageRange pages;
    int jobs = 0;  ///< threads; 0 for one on each processor
    bool strict = false;
    std::string split_by;  ///< the name of an index tag; empty for one output
    std::optional<Paper>
        paper;  ///< if unset, each side is as its medium map says, or else as large as its pages
    BlankBacks blank_backs = BlankBacks::drop;
    Copies copies = Copies::one;
    codecs::Durability durability = codecs::Durability::cached;
    IndexOptions indexing;

    /// In pels an inch.
    [[nodiscard]] int resolution() const;
    /// The extension for files that Platen names itself.
    [[nodiscard]] std::string_view extension() const;
    /// Changes with any option but `input` that could change an output.
    [[nodiscard]] codecs::Digest id() const;
};

}  // namespace platen::engine
