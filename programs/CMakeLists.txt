find_package(CLI11 REQUIRED)

graft_add_internal_library(graft_cli_support
  SOURCES support/command_line.cpp support/heap.cpp support/output.cpp support/report.cpp support/run.cpp
  LINK graft::core graft::io)
target_link_libraries(graft_cli_support PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(graft_cli_support PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
# These two run once per program; optimising their libraries would only lengthen the build.
set_source_files_properties(support/command_line.cpp support/report.cpp PROPERTIES COMPILE_OPTIONS -O0)

graft_add_subdirectories()
