// Where tests find their material and put their files.
#pragma once

#include <string>
#include <string_view>

namespace platen::test {

/// A path within the project's source tree.
std::string source_path(std::string_view relative);
/// A path within the build folder.
std::string build_path(std::string_view relative);
/// A path within the shared material, which lies beside the project where it is present.
std::string shared_path(std::string_view relative);
/// The file of an installed Liberation font, such as "Mono-Regular". Debian 13 has moved them.
std::string liberation_path(std::string_view face);
bool exists(const std::string& path);

/// A folder that is removed with its content.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    std::string operator/(std::string_view name) const { return folder_ + "/" + std::string(name); }
    const std::string& folder() const { return folder_; }

private:
    std::string folder_;
};

}  // namespace platen::test

#define SKIP_WITHOUT_SHARED() \
    if (!platen::test::exists(platen::test::shared_path("corpus"))) GTEST_SKIP() << "../shared is absent"
