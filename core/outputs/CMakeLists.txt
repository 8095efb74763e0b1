# Output files, for the programs and the Python package. It is not installed.
graft_add_internal_library(graft_outputs
  SOURCES outputs/compression.cpp outputs/destination.cpp outputs/output_file.cpp outputs/output_kind.cpp
          outputs/solver_kinds.cpp
  LINK graft::io)
target_link_libraries(graft_outputs PRIVATE Boost::iostreams ZLIB::ZLIB LibLZMA::LibLZMA BZip2::BZip2)
set_target_properties(graft_outputs PROPERTIES POSITION_INDEPENDENT_CODE ON EXCLUDE_FROM_ALL ON)
