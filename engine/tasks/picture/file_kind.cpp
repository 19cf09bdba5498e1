#include "engine/tasks/picture/file_kind.hpp"

#include <algorithm>
#include <array>

namespace platen::engine {
namespace {

struct FileKindName {
    std::string_view name;
    FileKind kind;
};

constexpr auto file_kinds = std::to_array<FileKindName>({{"pbm", RasterFile::pbm},
                                                         {"pgm", RasterFile::pgm},
                                                         {"ppm", RasterFile::ppm},
                                                         {"pnm", RasterFile::pnm},
                                                         {"png", RasterFile::png},
                                                         {"tif", RasterFile::tiff},
                                                         {"tiff", RasterFile::tiff},
                                                         {"jpg", RasterFile::jpeg},
                                                         {"jpeg", RasterFile::jpeg},
                                                         {"ioca", IocaFile::segment},
                                                         {"psg", IocaFile::page_segment},
                                                         {"afp", IocaFile::document}});

}  // namespace

std::optional<FileKind> file_kind_named(std::string_view name) {
    const auto* entry = std::ranges::find(file_kinds, name, &FileKindName::name);
    if (entry != file_kinds.end()) return entry->kind;
    return codecs::bare_stream_of(name);
}

std::string file_kind_names() {
    std::string names;
    for (const FileKindName& entry : file_kinds) names.append(entry.name).append(" ");
    for (const codecs::BareStreamName& entry : codecs::bare_streams)
        names.append(entry.extension).append(" ");
    names.pop_back();
    return names;
}

}  // namespace platen::engine
