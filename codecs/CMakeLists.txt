platen_library(codecs)
target_link_libraries(platen_codecs
  PUBLIC fmt::fmt
  PRIVATE hwy::hwy JPEG::JPEG PNG::PNG TIFF::TIFF ZLIB::ZLIB XercesC::XercesC PkgConfig::PlatenCms
          PkgConfig::PlatenHash Threads::Threads)
