#include "codecs/xml/xerces.hpp"

#include <xercesc/util/PlatformUtils.hpp>

namespace platen::codecs {

void start_xerces() {
    [[maybe_unused]] static const bool started = (xercesc::XMLPlatformUtils::Initialize(), true);
}

}  // namespace platen::codecs
