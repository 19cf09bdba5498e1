# Which headers other programs get: those of the public API, and those that a release has installed. A released
# header that has moved keeps its old path through a forwarding header, which is written here.
#
# Sets, as paths to include:
#   platen_installed_headers    those of the source tree that are installed
#   platen_released_headers     the paths under which released headers were installed
#   platen_forwarding_headers   those of them that are generated, in platen_forwarding_folder

# A new header belongs here only if engine/platen.hpp or a released header needs it.
set(platen_installed_headers
  engine/platen.hpp
  engine/report/page_set.hpp
  engine/report/job_summary.hpp
  engine/datastream/job/indexer.hpp
  engine/datastream/stream/gap_check.hpp
  engine/datastream/stream/gap_rule.hpp
  engine/pages/page/line_options.hpp
  engine/pages/sheet/paper.hpp
  engine/tasks/indexing/index_options.hpp
  engine/datastream/modca/colors.hpp
  engine/datastream/modca/field_check.hpp
  engine/datastream/modca/rules.hpp)
set(platen_forwarding_headers "")
set(platen_forwarding_folder ${PROJECT_BINARY_DIR}/include)

# Sets `result` to the lines of a list beside this file, without its comments.
function(platen_read_list name result)
  set(path ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${name})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(STRINGS ${path} lines REGEX "^[^#]")
  set(${result} ${lines} PARENT_SCOPE)
endfunction()

# Sets `result` to where `header` is now, by the lines of moved-headers.txt.
function(platen_place_of header moves result)
  cmake_path(GET header PARENT_PATH folder)
  cmake_path(GET header FILENAME name)
  foreach(move IN LISTS moves)
    separate_arguments(move UNIX_COMMAND ${move})
    list(POP_FRONT move from to)
    if(from STREQUAL header)
      set(${result} ${to} PARENT_SCOPE)
      return()
    elseif(from STREQUAL folder)
      set(${result} ${to}/${name} PARENT_SCOPE)
      return()
    endif()
  endforeach()
  set(${result} ${header} PARENT_SCOPE)
endfunction()

platen_read_list(released-headers.txt platen_released_headers)
block(PROPAGATE platen_installed_headers platen_forwarding_headers)
  platen_read_list(moved-headers.txt moves)
  foreach(header IN LISTS platen_released_headers)
    platen_place_of(${header} "${moves}" place)
    if(place STREQUAL "-")
      set(text "// This header declares nothing. It remains so that programs which include it still compile.\n")
    elseif(EXISTS ${PROJECT_SOURCE_DIR}/${place})
      set(text "// This header has moved.\n#include \"${place}\"\n")
      list(APPEND platen_installed_headers ${place})
    else()
      message(FATAL_ERROR "${header} is a released header. Say in .cmake/moved-headers.txt where it has gone.")
    endif()
    if(NOT place STREQUAL header)
      file(CONFIGURE OUTPUT ${platen_forwarding_folder}/${header} CONTENT "@text@" @ONLY)
      list(APPEND platen_forwarding_headers ${header})
    endif()
  endforeach()
endblock()
