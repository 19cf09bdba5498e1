# Lets a program load shared libraries at their first call, and not as it starts. Included, this file defines
# platen_delay_load(); run as a script, it writes that function's list of stubs.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  # platen_delay_load(<program> CALLERS <static library>... LIBRARIES <name>...)
  #
  # The program gets a stub for each function of LIBRARIES that CALLERS use, so the linker finds no need for
  # those libraries. One whose data is used as well stays linked in the usual way. The program's property
  # PLATEN_DELAYED lists their files.
  function(platen_delay_load program)
    cmake_parse_arguments(PARSE_ARGV 1 given "" "" "CALLERS;LIBRARIES")
    foreach(name IN LISTS given_LIBRARIES)
      find_library(PLATEN_DELAYED_${name} ${CMAKE_SHARED_LIBRARY_PREFIX}${name}${CMAKE_SHARED_LIBRARY_SUFFIX})
      if(PLATEN_DELAYED_${name})
        list(APPEND libraries ${PLATEN_DELAYED_${name}})
      endif()
    endforeach()
    set_property(TARGET ${program} PROPERTY PLATEN_DELAYED ${libraries})
    list(TRANSFORM given_CALLERS REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE callers)
    set(stubs ${CMAKE_CURRENT_BINARY_DIR}/${program}_stubs.cpp)
    add_custom_command(OUTPUT ${stubs}
      COMMAND ${CMAKE_COMMAND} -Dnm=${CMAKE_NM} -Dobjdump=${CMAKE_OBJDUMP} "-Dcallers=${callers}"
              "-Dlibraries=${libraries}" -Dstubs=${stubs} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      DEPENDS ${given_CALLERS} ${libraries} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      VERBATIM)
    target_sources(${program} PRIVATE ${stubs} ${PROJECT_SOURCE_DIR}/engine/cli/program/delay_load.cpp)
    target_link_libraries(${program} PRIVATE ${CMAKE_DL_LIBS})
    target_link_options(${program} PRIVATE LINKER:--as-needed)
  endfunction()
  return()
endif()

execute_process(COMMAND ${nm} --undefined-only ${callers} OUTPUT_VARIABLE used COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " U [A-Za-z0-9_]+" used "${used}")
list(TRANSFORM used REPLACE " U " "")
list(REMOVE_DUPLICATES used)

set(text "#include \"engine/cli/program/delay_load.hpp\"\n")
foreach(library IN LISTS libraries)
  execute_process(COMMAND ${objdump} -p ${library} OUTPUT_VARIABLE header COMMAND_ERROR_IS_FATAL ANY)
  if(NOT header MATCHES "SONAME +([^\n]+)")
    continue()
  endif()
  set(soname ${CMAKE_MATCH_1})
  execute_process(COMMAND ${nm} --dynamic --defined-only ${library} OUTPUT_VARIABLE offered COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX REPLACE "@[^\n]*" "" offered "${offered}")
  foreach(symbol IN LISTS used)
    string(FIND "${offered}" " T ${symbol}\n" at)
    if(at GREATER_EQUAL 0)
      string(APPEND text "PLATEN_DELAYED_CALL(\"${soname}\", \"${symbol}\");\n")
    endif()
  endforeach()
endforeach()
file(WRITE ${stubs} "${text}")
