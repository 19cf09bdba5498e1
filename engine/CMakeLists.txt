find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

platen_library(engine)
target_link_libraries(platen_engine
  PUBLIC platen_ioca platen_printers
  PRIVATE hwy::hwy TBB::tbb ICU::uc XercesC::XercesC Freetype::Freetype PkgConfig::PlatenHarfBuzz
          PkgConfig::PlatenHttp ${PLATEN_ZINT_LIBRARY})
set_source_files_properties(report/version.cpp PROPERTIES COMPILE_DEFINITIONS PLATEN_VERSION="${PROJECT_VERSION}")

add_executable(platen cli/main.cpp)
target_link_libraries(platen PRIVATE platen_engine)
