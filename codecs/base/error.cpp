#include "codecs/base/error.hpp"

namespace platen::codecs {

Error::Error(ErrorKind kind, const std::string& message, ErrorPlace place)
    : std::runtime_error(message), kind_(kind), place_(std::move(place)) {}

std::string Error::describe() const {
    std::string text;
    if (!place_.file.empty()) text += place_.file + ": ";
    if (!place_.object.empty()) text += place_.object + ": ";
    if (place_.offset) text += "offset " + std::to_string(*place_.offset) + ": ";
    return text + what();
}

}  // namespace platen::codecs
