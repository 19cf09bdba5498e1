// The IOCA images in a file, as pictures.
#pragma once

#include <string>
#include <vector>

#include "codecs/base/limits.hpp"
#include "engine/objects/image/image_object.hpp"
#include "engine/report/findings.hpp"

namespace platen::engine {

struct AfpPicture {
    std::string name;  ///< of the image object; empty for a bare segment
    codecs::Picture picture;
    std::optional<ioca::Ink> ink;
};

/// The first `most` images in the bytes of an AFP file, a page segment or a bare image segment. Throws Error
/// (unreadable) if the bytes are none of these. Faults in the images go to `findings`.
[[nodiscard]] std::vector<AfpPicture> afp_pictures(ByteView file, const codecs::Limits& limits,
                                                   Findings& findings, std::size_t most = SIZE_MAX);

}  // namespace platen::engine
