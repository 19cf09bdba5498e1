# For find_package(Platen). The libraries are static, so a program links what they use too.
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/PlatenTargets.cmake)
