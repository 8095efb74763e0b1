graft_add_library(io
  SOURCES
    src/byte_source.cpp
    src/compression.cpp
    src/dimacs.cpp
    src/encoding.cpp
    src/text.cpp
    src/text_input.cpp
    src/tokens.cpp
    src/weights.cpp
  PUBLIC graft::api
  PRIVATE Boost::iostreams LibLZMA::LibLZMA)
target_include_directories(graft_io SYSTEM PRIVATE ${GRAFT_UTFCPP_INCLUDE_DIR})
# This stays apart, so that a static link needs the decompressors only if files are read.
set_source_files_properties(src/text.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
