graft_add_library(avatar
  SOURCES src/bookkeeper.cpp src/conditions.cpp src/partial_model.cpp src/selector.cpp
  PUBLIC graft::core graft::queries graft::smt)
