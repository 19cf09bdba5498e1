// A MO:DCA document in which each page is one image, and of its size.
#pragma once

#include <cstdint>
#include <string_view>

#include "ioca/build/builder.hpp"

namespace platen::engine {

[[nodiscard]] codecs::Bytes begin_image_document(std::string_view name);
/// `number` counts from 1.
void put_image_page(codecs::Bytes& out, std::string_view image_name, const ioca::BuiltImage& image,
                    std::uint64_t number);
[[nodiscard]] codecs::Bytes end_image_document(std::string_view name);

}  // namespace platen::engine
