if(PLATEN_TESTS OR PLATEN_BENCHMARKS)
  find_package(GTest REQUIRED)
  add_library(test_support STATIC)
  platen_add_sources(test_support ${CMAKE_CURRENT_SOURCE_DIR}/support)
  target_link_libraries(test_support PUBLIC platen_codecs GTest::gmock TIFF::TIFF)
  set_source_files_properties(support/places.cpp PROPERTIES COMPILE_DEFINITIONS
    "PLATEN_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";PLATEN_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
endif()

if(PLATEN_TESTS)
  foreach(name codecs ioca render printers engine)
    add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1)
    add_executable(${name}_tests)
    platen_add_sources(${name}_tests ${CMAKE_CURRENT_SOURCE_DIR}/${name})
    target_link_libraries(${name}_tests PRIVATE platen_${name} test_support GTest::gmock_main
      hwy::hwy JPEG::JPEG PNG::PNG ZLIB::ZLIB)
    # The tests wait for nothing on the clock, and compile several times quicker without optimisation.
    target_compile_options(${name}_tests PRIVATE -O0)
  endforeach()
  target_link_libraries(engine_tests PRIVATE Platen::httplib)
  add_dependencies(engine_tests platen)

  # The public API's tests are a program of their own, small enough to build under ThreadSanitizer.
  add_test(NAME api COMMAND api_tests --gtest_brief=1)
  add_executable(api_tests)
  platen_add_sources(api_tests ${CMAKE_CURRENT_SOURCE_DIR}/api)
  target_link_libraries(api_tests PRIVATE Platen::engine test_support GTest::gmock_main TBB::tbb)
  target_compile_options(api_tests PRIVATE -O0)

  # Every released header, under its released path, from the build tree.
  list(TRANSFORM platen_released_headers REPLACE ".+" "#include \"\\0\"\n" OUTPUT_VARIABLE lines)
  string(JOIN "" text ${lines})
  file(CONFIGURE OUTPUT released_headers.cpp CONTENT "@text@" @ONLY)
  add_library(released_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/released_headers.cpp)
  target_link_libraries(released_headers PRIVATE Platen::engine hwy::hwy JPEG::JPEG TIFF::TIFF)
  target_compile_options(released_headers PRIVATE -O0)
endif()

if(PLATEN_BENCHMARKS)
  find_package(benchmark REQUIRED)
  pkg_check_modules(Leptonica REQUIRED IMPORTED_TARGET lept)
  find_library(JBIG_LIBRARY jbig REQUIRED)
  add_executable(kernel_bench)
  platen_add_sources(kernel_bench ${CMAKE_CURRENT_SOURCE_DIR}/bench)
  target_link_libraries(kernel_bench PRIVATE platen_printers test_support benchmark::benchmark_main
    PkgConfig::Leptonica ${JBIG_LIBRARY})
endif()

# Without PLATEN_FUZZERS the fuzz targets are still compiled, so that they keep in step with the code.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*_fuzzer.cpp)
foreach(source IN LISTS fuzzers)
  cmake_path(GET source STEM name)
  if(PLATEN_FUZZERS)
    add_executable(${name} ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(${name} PRIVATE platen_engine)
  elseif(PLATEN_TESTS)
    add_library(${name} OBJECT ${source})
    target_compile_options(${name} PRIVATE -O0)
    target_link_libraries(${name} PRIVATE platen_engine)
  endif()
endforeach()
