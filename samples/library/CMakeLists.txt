cmake_minimum_required(VERSION 3.25)
project(PlatenExamples LANGUAGES CXX)

find_package(Platen 0.1 REQUIRED)

foreach(name afp_to_pdf check_afp compose_letters)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE Platen::engine)
endforeach()
