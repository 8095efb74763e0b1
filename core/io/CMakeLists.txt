graft_add_library(io
  SOURCES src/byte_source.cpp src/compression.cpp src/encoding.cpp src/text_input.cpp
  PUBLIC graft::api
  PRIVATE ZLIB::ZLIB LibLZMA::LibLZMA BZip2::BZip2)
