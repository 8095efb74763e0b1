graft_add_library(api SOURCES src/chunks.cpp src/errors.cpp src/invariant.cpp src/literal.cpp src/propagator.cpp)
