include_directories(${CMAKE_CURRENT_SOURCE_DIR})
graft_add_subdirectories()
