find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

platen_library(engine)
target_link_libraries(platen_engine
  PUBLIC platen_ioca platen_printers
  PRIVATE hwy::hwy TBB::tbb ICU::uc XercesC::XercesC Freetype::Freetype PkgConfig::PlatenHarfBuzz
          PkgConfig::PlatenHttp ${PLATEN_ZINT_LIBRARY})
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # Parsers fill small structures member by member, and a vector load from one of those stalls the processor.
  target_compile_options(platen_engine PRIVATE -fno-tree-slp-vectorize)
endif()
set_source_files_properties(report/version.cpp PROPERTIES COMPILE_DEFINITIONS PLATEN_VERSION="${PROJECT_VERSION}")

add_executable(platen cli/program/main.cpp)
target_link_libraries(platen PRIVATE platen_engine)

# Debian's shared Xerces-C loads libcurl and twenty libraries behind it, which takes a third of the command's
# start-up. The command links the static one where there is one, with a network accessor that refuses.
find_library(PLATEN_STATIC_XERCES libxerces-c.a)
if(PLATEN_STATIC_XERCES AND EXISTS ${XercesC_INCLUDE_DIR}/xercesc/util/NetAccessors/Curl/CurlNetAccessor.hpp)
  target_sources(platen PRIVATE cli/program/offline_xerces.cpp)
  target_link_libraries(platen PRIVATE platen_codecs ${PLATEN_STATIC_XERCES} ICU::uc)
  target_link_options(platen PRIVATE LINKER:--as-needed)
endif()

get_target_property(highway_type hwy::hwy TYPE)
if(highway_type STREQUAL SHARED_LIBRARY AND hwy_VERSION VERSION_LESS 1.0.5)
  target_sources(platen PRIVATE cli/program/untimed_highway.cpp)
  target_link_libraries(platen PRIVATE hwy::hwy)
  target_link_options(platen PRIVATE LINKER:--export-dynamic-symbol=*TimerResolution*)
endif()

if(PLATEN_DELAY_LOAD AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  platen_delay_load(platen
    CALLERS platen_codecs platen_render platen_printers platen_engine
    LIBRARIES cpp-httplib deflate harfbuzz harfbuzz-subset hwy jpeg lcms2 tiff zint)
endif()
