# How Platen's targets are compiled.

add_compile_options(
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wcast-qual -Wnon-virtual-dtor -Woverloaded-virtual
  -Wimplicit-fallthrough -Wno-sign-conversion
  -Wno-missing-field-initializers # designated initialisers leave members at their defaults
  -ffp-contract=off)              # output bytes must not depend on fused multiply-add
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options(-Wno-restrict) # GCC 12 raises it inside std::string's operator+
  if(PLATEN_UNITY)
    add_compile_options(-Wno-subobject-linkage) # it takes the files of a unit for headers
  endif()
endif()
# A project that takes Platen in may have no build type. Choosing one is its business, but Platen is still optimised.
add_compile_options($<$<CONFIG:>:-O3>)
if(PLATEN_WERROR)
  add_compile_options(-Werror)
endif()
if(PLATEN_SANITIZE)
  add_compile_options(-fsanitize=${PLATEN_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${PLATEN_SANITIZE})
endif()
if(PLATEN_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Adds every .cpp file under `folder` to `target`. A subfolder is one unit of a unity build, but for
# *_simd.cpp, which Highway compiles once for each instruction set.
function(platen_add_sources target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main\\.cpp$|cli/program/)")
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PLATEN_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    if(NOT source MATCHES "_simd\\.cpp$")
      cmake_path(GET source PARENT_PATH parent)
      cmake_path(RELATIVE_PATH parent BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
      string(MAKE_C_IDENTIFIER ${parent} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# Builds the files in the current folder's assets/ subfolders into `target`, behind
# `std::string_view platen::<name>::asset(std::string_view file_name)`.
function(platen_embed_assets target name)
  file(GLOB assets CONFIGURE_DEPENDS */assets/* */*/assets/*)
  if(NOT assets)
    return()
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets})
  set(text "#include \"${name}/assets.hpp\"\nusing namespace std::string_view_literals;\n")
  string(APPEND text "std::string_view platen::${name}::asset(std::string_view file_name) {\n")
  foreach(asset IN LISTS assets)
    cmake_path(GET asset FILENAME file_name)
    file(READ ${asset} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND text "if (file_name == \"${file_name}\") return \"${escaped}\"sv;\n")
  endforeach()
  string(APPEND text "return {};\n}\n")
  set(source ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "@text@" @ONLY)
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()

# The library of the current source folder: platen_<name>, or Platen::<name>.
function(platen_library name)
  add_library(platen_${name} STATIC)
  add_library(Platen::${name} ALIAS platen_${name})
  set_target_properties(platen_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(platen_${name} PUBLIC cxx_std_20)
  target_include_directories(platen_${name}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/platen>
    INTERFACE $<BUILD_INTERFACE:${platen_forwarding_folder}>)
  platen_add_sources(platen_${name} ${CMAKE_CURRENT_SOURCE_DIR})
  platen_embed_assets(platen_${name} ${name})
endfunction()
