graft_add_library(state SOURCES src/ledger.cpp src/stateful_propagator.cpp PUBLIC graft::api)
