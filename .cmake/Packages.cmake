# The two Debian packages that `cpack` makes of an installation.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Platen maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_ENABLE_COMPONENT_DEPENDS ON)

set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME platen)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION text)
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION "Converts AFP print jobs to TIFF, PNG and PDF, validates them and composes them.")
# dpkg-shlibdeps finds the libraries. The fonts stand in for those that a job names but does not bring; since
# Debian 13, version 2 of Liberation is in fonts-liberation.
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_DEPENDS "fonts-liberation (>= 1:2) | fonts-liberation2, fonts-dejavu-core")
set(CPACK_DEBIAN_RUNTIME_PACKAGE_RECOMMENDS "fonts-ocr-a, fonts-ocr-b")
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SUGGESTS "bash-completion, fonts-noto-core, fonts-noto-cjk")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libplaten-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "The static libraries, the headers and the CMake package.")
set(CPACK_COMPONENT_DEVELOPMENT_DEPENDS runtime)
# What Dependencies.cmake looks for, and what the headers include.
string(JOIN ", " CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS
  "libc6-dev | libc-dev" pkgconf libfmt-dev libhwy-dev libtbb-dev libicu-dev libxerces-c-dev libjpeg-dev libpng-dev
  libtiff-dev zlib1g-dev libfreetype-dev libxxhash-dev liblcms2-dev libharfbuzz-dev libcpp-httplib-dev
  libssl-dev libzint-dev libdeflate-dev libre2-dev nlohmann-json3-dev)
include(CPack)
