graft_add_library(c_api SOURCES src/c_api.cpp src/handles.cpp PRIVATE graft::core)
