graft_add_library(io
  SOURCES
    src/byte_source.cpp
    src/compression.cpp
    src/dimacs.cpp
    src/encoding.cpp
    src/text_input.cpp
    src/tokens.cpp
    src/weights.cpp
  PUBLIC graft::api
  PRIVATE ZLIB::ZLIB LibLZMA::LibLZMA BZip2::BZip2)
