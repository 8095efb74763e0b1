# Shared by arithmetic and the SMT library, and not installed.
add_library(graft_tables INTERFACE)
target_include_directories(graft_tables INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
