graft_add_library(picture SOURCES src/conflict_graph.cpp src/conflict_picture.cpp PUBLIC graft::core PRIVATE graft::io)
