// A picture of either depth, with what files say about it.
#pragma once

#include <optional>
#include <variant>

#include "codecs/image/bitmap.hpp"
#include "codecs/image/pixmap.hpp"

namespace platen::codecs {

/// Pels an inch along each axis.
struct Resolution {
    double x = 0;
    double y = 0;

    bool operator==(const Resolution&) const = default;
};

struct Picture {
    std::variant<Bitmap, Pixmap> pels;
    std::optional<Resolution> resolution;
    /// Grey, of the same size; 0 is transparent.
    std::optional<Pixmap> alpha;

    [[nodiscard]] const Bitmap* bitmap() const { return std::get_if<Bitmap>(&pels); }
    [[nodiscard]] const Pixmap* pixmap() const { return std::get_if<Pixmap>(&pels); }
    [[nodiscard]] int width() const { return bitmap() != nullptr ? bitmap()->width() : pixmap()->width(); }
    [[nodiscard]] int height() const { return bitmap() != nullptr ? bitmap()->height() : pixmap()->height(); }
    [[nodiscard]] std::size_t memory_bytes() const {
        return (bitmap() != nullptr ? bitmap()->memory_bytes() : pixmap()->memory_bytes()) +
               (alpha ? alpha->memory_bytes() : 0);
    }
};

/// A picture's bytes as they were found, in a form that a writer may pass on without coding them again.
struct CodedPicture {
    enum class Coding {
        g4,    ///< sound T.6 data, top bit first, black runs being black
        jpeg,  ///< one whole JPEG stream
    };
    Coding coding = Coding::g4;
    Bytes bytes;
    int coded_width = 0;    ///< G4: the coder's width, which padding may make greater than the picture's
    bool inverted = false;  ///< JPEG: samples as libjpeg returns them are the complement of the picture's
};

}  // namespace platen::codecs
