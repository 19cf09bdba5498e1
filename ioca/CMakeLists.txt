platen_library(ioca)
target_link_libraries(platen_ioca PUBLIC platen_codecs)
