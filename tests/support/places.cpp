#include "tests/support/places.hpp"

#include <cstdlib>
#include <filesystem>
#include <stdexcept>

namespace platen::test {

std::string source_path(std::string_view relative) {
    return PLATEN_SOURCE_DIR "/" + std::string(relative);
}
std::string build_path(std::string_view relative) {
    return PLATEN_BINARY_DIR "/" + std::string(relative);
}
std::string shared_path(std::string_view relative) {
    return source_path("../shared/") + std::string(relative);
}
std::string liberation_path(std::string_view face) {
    const std::string folder = "/usr/share/fonts/truetype/liberation";
    const std::string file = "/Liberation" + std::string(face) + ".ttf";
    return exists(folder + "2" + file) ? folder + "2" + file : folder + file;
}
bool exists(const std::string& path) {
    return std::filesystem::exists(path);
}

Scratch::Scratch() : folder_((std::filesystem::temp_directory_path() / "platen-test-XXXXXX").string()) {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

}  // namespace platen::test
