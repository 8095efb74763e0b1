graft_add_library(lazy SOURCES src/lazy_theory.cpp PUBLIC graft::api)
