cmake_minimum_required(VERSION 3.25)
project(AfpToPdf LANGUAGES CXX)

find_package(Platen 0.1 REQUIRED)

add_executable(afp_to_pdf afp_to_pdf.cpp)
target_link_libraries(afp_to_pdf PRIVATE Platen::engine)
