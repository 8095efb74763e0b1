graft_add_library(state SOURCES src/ledger.cpp src/spanning_forest.cpp src/stateful_propagator.cpp
                  src/union_find.cpp PUBLIC graft::api)
