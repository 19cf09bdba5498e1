# Both are headers alone, so an installed Platen does not need them to link.
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

platen_library(engine)
target_link_libraries(platen_engine
  PUBLIC platen_ioca platen_printers $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
  PRIVATE hwy::hwy TBB::tbb ICU::uc XercesC::XercesC Freetype::Freetype PkgConfig::PlatenHarfBuzz
          PkgConfig::PlatenRegex Platen::httplib Platen::zint $<BUILD_INTERFACE:CLI11::CLI11>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # Parsers fill small structures member by member, and a vector load from one of those stalls the processor.
  target_compile_options(platen_engine PRIVATE -fno-tree-slp-vectorize)
endif()
target_compile_options(platen_engine PRIVATE ${PLATEN_ENGINE_OPTIONS})
set_source_files_properties(report/version.cpp PROPERTIES COMPILE_DEFINITIONS PLATEN_VERSION="${PROJECT_VERSION}")

add_executable(platen cli/program/main.cpp)
target_link_libraries(platen PRIVATE platen_engine)
