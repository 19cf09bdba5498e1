# What `cmake --install` lays down.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

add_executable(platen_manual engine/cli/manual/main.cpp)
target_link_libraries(platen_manual PRIVATE platen_engine)
set(manual ${PROJECT_BINARY_DIR}/manual)
file(MAKE_DIRECTORY ${manual})
add_custom_command(OUTPUT ${manual}/platen.1.gz ${manual}/platen
  COMMAND platen_manual ${manual}/platen.1 ${manual}/platen
  COMMAND gzip -9nf ${manual}/platen.1
  DEPENDS platen_manual
  VERBATIM)
add_custom_target(platen_manual_files ALL DEPENDS ${manual}/platen.1.gz ${manual}/platen)
if(PROJECT_IS_TOP_LEVEL) # another project may have a target of this name
  add_custom_target(manual)
  add_dependencies(manual platen_manual_files)
endif()

# The command.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME runtime)
set(documents ${CMAKE_INSTALL_DATADIR}/doc/platen)
file(GLOB schemas CONFIGURE_DEPENDS engine/*/assets/*.xsd engine/*/*/assets/*.xsd printers/*/assets/*.xsd)
file(GLOB profiles CONFIGURE_DEPENDS printers/*/assets/*.xml)
install(TARGETS platen)
install(FILES ${manual}/platen.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manual}/platen DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${schemas} DESTINATION ${CMAKE_INSTALL_DATADIR}/platen/schemas)
install(FILES ${profiles} DESTINATION ${CMAKE_INSTALL_DATADIR}/platen/printers)
install(FILES LICENSE DESTINATION ${documents} RENAME copyright)
install(FILES README.md LICENSE DESTINATION ${documents})
install(DIRECTORY docs samples DESTINATION ${documents} USE_SOURCE_PERMISSIONS
  PATTERN out EXCLUDE PATTERN build EXCLUDE PATTERN demo.sh EXCLUDE)

# The libraries.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Platen)
function(platen_install_headers from)
  foreach(header IN LISTS ARGN)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${from}/${header} DESTINATION include/platen/${folder})
  endforeach()
endfunction()
platen_install_headers(${PROJECT_SOURCE_DIR} ${platen_installed_headers})
platen_install_headers(${platen_forwarding_folder} ${platen_forwarding_headers})
install(TARGETS platen_codecs platen_ioca platen_render platen_printers platen_engine EXPORT PlatenTargets)
install(EXPORT PlatenTargets NAMESPACE Platen:: DESTINATION ${package})
write_basic_package_version_file(PlatenConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES .cmake/PlatenConfig.cmake .cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/PlatenConfigVersion.cmake
  DESTINATION ${package})
