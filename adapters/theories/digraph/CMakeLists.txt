# Shared by the theories on graphs, and not installed.
add_library(graft_digraph INTERFACE)
target_include_directories(graft_digraph INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
