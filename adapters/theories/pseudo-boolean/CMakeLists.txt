graft_add_library(pseudo_boolean SOURCES src/pseudo_boolean.cpp PUBLIC graft::api PRIVATE graft::state)
