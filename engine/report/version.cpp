#include "engine/report/version.hpp"

namespace platen::engine {

std::string_view version() {
    return PLATEN_VERSION;
}

}  // namespace platen::engine
