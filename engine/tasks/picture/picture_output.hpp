// Writes pictures to a file of any kind that `platen image` writes. A file takes its name only when complete.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codecs/base/files.hpp"
#include "codecs/formats/tiff_writer.hpp"
#include "engine/tasks/convert/output_name.hpp"
#include "engine/tasks/picture/file_kind.hpp"
#include "engine/tasks/picture/picture_input.hpp"
#include "ioca/build/builder.hpp"

namespace platen::engine {

struct PictureOutputOptions {
    std::string path;  ///< "-" is standard output; with %d or %03d, each page has a file of its own
    FileKind kind = RasterFile::pnm;
    /// For IOCA. The resolution is that of a picture which states none; the ink is not used.
    ioca::BuildOptions build;
    std::string name = "S1IMAGE";  ///< of the page segment and the image object
    /// For IOCA and TIFF, in place of the default. A bilevel compression makes the picture bilevel.
    std::optional<ioca::Compression> compression;
    bool show_ink = false;  ///< whether a picture file that can hold colour shows a bilevel picture's ink
    int jpeg_quality = 90;
    codecs::CoderOptions coders;
};

class PictureOutput {
public:
    /// Throws Error (usage), here or in add(), rather than replace one of `inputs`.
    PictureOutput(PictureOutputOptions options, std::vector<std::string> inputs, Tell tell);

    /// Tones are thresholded where the file cannot hold them. Throws Error (usage) for a second page where
    /// the file holds one.
    void add(InkedPicture page, std::uint64_t number);
    void finish();

private:
    void open(const std::string& path);
    [[nodiscard]] bool takes_many_pages() const;
    [[nodiscard]] bool takes_tones() const;
    void write(RasterFile kind, InkedPicture& page);
    void write(IocaFile kind, InkedPicture& page);
    void write(codecs::BareStream kind, InkedPicture& page);

    PictureOutputOptions options_;
    OutputName name_;
    std::vector<std::string> inputs_;
    Tell tell_;
    std::optional<codecs::OutputFile> file_;
    std::optional<codecs::TiffWriter> tiff_;
    std::uint64_t pages_in_file_ = 0;
};

}  // namespace platen::engine
