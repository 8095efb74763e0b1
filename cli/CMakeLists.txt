find_package(CLI11 REQUIRED)

graft_add_internal_library(graft_cli_support
  SOURCES support/command_line.cpp support/heap.cpp support/output.cpp support/report.cpp support/run.cpp
  LINK graft::core graft::io)
target_link_libraries(graft_cli_support PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(graft_cli_support PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
# These two run once per program; optimising their libraries would only lengthen the build.
set_source_files_properties(support/command_line.cpp support/report.cpp PROPERTIES COMPILE_OPTIONS -O0)

graft_add_program(graft INSTALL
  SOURCES
    graft/answer.cpp
    graft/common.cpp
    graft/compare.cpp
    graft/conflict_graph.cpp
    graft/conflict_picture.cpp
    graft/explain.cpp
    graft/graphviz.cpp
    graft/instance.cpp
    graft/main.cpp
    graft/numbering.cpp
    graft/proof_file.cpp
    graft/replay.cpp
    graft/solve.cpp
    graft/status_line.cpp
  LINK graft_cli_support graft::compare graft::meter graft::replay)
# The files are short and include the same headers, so they build several times faster in groups.
set_target_properties(graft PROPERTIES UNITY_BUILD ON)
# Loading the C++ runtime takes longer than solving a small formula.
if(NOT BUILD_SHARED_LIBS AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  target_link_options(graft PRIVATE -static-libstdc++ -static-libgcc)
endif()
