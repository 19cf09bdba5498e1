// Multi-page TIFF, written as a stream. Pages are coded on any thread and then added in order; time is linear
// in the number of pages, and memory does not depend on it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "codecs/base/files.hpp"
#include "codecs/image/picture.hpp"

namespace platen::codecs {

/// A page that is ready to be stored.
struct TiffPage {
    /// The values are those of TIFF's Compression tag.
    enum class Compression : std::uint8_t { none = 1, g4 = 4, deflate = 8 };

    int width = 0;
    int height = 0;
    std::optional<ColorModel> model;  ///< none for bilevel, which is min-is-white
    Compression compression = Compression::g4;
    std::optional<Resolution> resolution;
    int rows_per_strip = 0;
    std::vector<std::uint32_t> strip_sizes;
    Bytes strips;  ///< end to end
};

/// One strip of G4. These calls are thread-safe.
[[nodiscard]] TiffPage encode_tiff_page(const Bitmap& bitmap, std::optional<Resolution> resolution);
/// Strips of Deflate.
[[nodiscard]] TiffPage encode_tiff_page(const Pixmap& pixmap, std::optional<Resolution> resolution);
/// Either of those, or uncompressed. Alpha is not stored.
[[nodiscard]] TiffPage encode_tiff_page(const Picture& picture, bool compressed = true);

/// A whole file of one page.
[[nodiscard]] Bytes encode_tiff(const TiffPage& page);

class TiffWriter {
public:
    static constexpr std::uint64_t largest_classic_file = 0xFFFF'FFFF;

    /// `file` is empty, has Access::random and outlives the writer. It ends as BigTIFF if, and only if, it
    /// would otherwise have more than `classic_bytes`.
    explicit TiffWriter(OutputFile& file, std::uint64_t classic_bytes = largest_classic_file);

    void add(const TiffPage& page);
    /// Completes the file, which the caller then commits. Throws Error (usage) if it has no page.
    void finish();

    [[nodiscard]] std::uint64_t pages() const { return pages_; }
    [[nodiscard]] bool is_big() const { return big_; }

private:
    void become_big();

    OutputFile& file_;
    std::uint64_t classic_bytes_;
    std::uint64_t size_ = 0;
    std::uint64_t last_link_ = 0;  // where the last directory keeps the offset of the next
    std::uint64_t pages_ = 0;
    bool big_ = false;
};

}  // namespace platen::codecs
