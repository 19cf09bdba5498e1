# Platen's libraries, each with the oldest version that it is tested with. docs/install.md lists them too.
# The installed package configuration includes this file.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt 9.1 REQUIRED)
find_package(hwy 1.0.3 REQUIRED)
find_package(TBB 2021.8 REQUIRED)
find_package(ICU 72 REQUIRED COMPONENTS uc)
find_package(XercesC 3.2 REQUIRED)
find_package(JPEG REQUIRED)
find_package(PNG 1.6 REQUIRED)
find_package(TIFF 4.5 REQUIRED)
find_package(ZLIB 1.2 REQUIRED)
find_package(Freetype 2.12 REQUIRED)
pkg_check_modules(PlatenHash REQUIRED IMPORTED_TARGET libxxhash>=0.8)
pkg_check_modules(PlatenCms REQUIRED IMPORTED_TARGET lcms2>=2.14)
pkg_check_modules(PlatenDeflate REQUIRED IMPORTED_TARGET libdeflate>=1.14)
pkg_check_modules(PlatenRegex REQUIRED IMPORTED_TARGET re2)
pkg_check_modules(PlatenHarfBuzz REQUIRED IMPORTED_TARGET harfbuzz>=6.0 harfbuzz-subset>=6.0)

# Debian describes cpp-httplib to pkg-config, and its own build describes it to CMake. That package accepts only
# its own minor version, so it is asked for none.
if(NOT TARGET Platen::httplib)
  add_library(Platen::httplib INTERFACE IMPORTED)
  pkg_check_modules(PlatenHttp IMPORTED_TARGET cpp-httplib>=0.11)
  if(PlatenHttp_FOUND)
    target_link_libraries(Platen::httplib INTERFACE PkgConfig::PlatenHttp)
    # The header of 0.18 calls OpenSSL itself, though its description lists that library as private.
    if(-DCPPHTTPLIB_OPENSSL_SUPPORT IN_LIST PlatenHttp_CFLAGS)
      pkg_check_modules(PlatenCrypto REQUIRED IMPORTED_TARGET libcrypto)
      target_link_libraries(Platen::httplib INTERFACE PkgConfig::PlatenCrypto)
    endif()
  else()
    find_package(httplib REQUIRED)
    target_link_libraries(Platen::httplib INTERFACE httplib::httplib)
  endif()
endif()

# Zint 2.11 describes itself to neither.
if(NOT TARGET Platen::zint)
  find_library(PLATEN_ZINT_LIBRARY zint REQUIRED)
  find_path(PLATEN_ZINT_INCLUDE_DIR zint.h REQUIRED)
  add_library(Platen::zint UNKNOWN IMPORTED)
  set_target_properties(Platen::zint PROPERTIES
    IMPORTED_LOCATION ${PLATEN_ZINT_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${PLATEN_ZINT_INCLUDE_DIR})
endif()
