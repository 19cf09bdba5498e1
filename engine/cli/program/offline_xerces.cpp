// Takes the place of Xerces-C's libcurl accessor when the command links Xerces-C statically, so that libcurl
// is not needed. Platen's parsers never ask for an address, and with this they could not reach one.
#include <xercesc/util/NetAccessors/Curl/CurlNetAccessor.hpp>

namespace XERCES_CPP_NAMESPACE {

const XMLCh CurlNetAccessor::fgMyName[] = u"OfflineNetAccessor";

CurlNetAccessor::CurlNetAccessor() = default;
CurlNetAccessor::~CurlNetAccessor() = default;
void CurlNetAccessor::initCurl() {}
void CurlNetAccessor::cleanupCurl() {}

BinInputStream* CurlNetAccessor::makeNew(const XMLURL& /*address*/, const XMLNetHTTPInfo* /*request*/) {
    ThrowXML(MalformedURLException, XMLExcepts::URL_UnsupportedProto);
}

}  // namespace XERCES_CPP_NAMESPACE
