platen_library(printers)
target_link_libraries(platen_printers PUBLIC platen_render PRIVATE hwy::hwy)
