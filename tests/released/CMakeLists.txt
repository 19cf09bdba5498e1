# Takes the place of the release's top CMakeLists.txt, so that its tests and its example are built against an
# installed Platen. See run.sh.
cmake_minimum_required(VERSION 3.25)
project(ReleasedTests LANGUAGES C CXX)

set(PLATEN_TESTS ON)
set(PLATEN_UNITY ON)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(Platen 0.1 REQUIRED)
foreach(name codecs ioca render printers engine)
  add_library(platen_${name} ALIAS Platen::${name})
endforeach()
add_custom_target(platen) # run.sh copies the installed command

include(.cmake/Targets.cmake)
# The tests include each other's headers, but the release's own must not be found.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/tests ${PROJECT_BINARY_DIR}/include/tests SYMBOLIC)
include_directories(${PROJECT_BINARY_DIR}/include)
add_subdirectory(tests)
add_subdirectory(samples/library)
