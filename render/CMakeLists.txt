platen_library(render)
target_link_libraries(platen_render
  PUBLIC platen_codecs
  PRIVATE hwy::hwy Freetype::Freetype PkgConfig::PlatenHarfBuzz PkgConfig::PlatenDeflate)
