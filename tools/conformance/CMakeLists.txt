graft_add_library(conformance SOURCES src/conformance.cpp src/trial.cpp src/truth_table.cpp PUBLIC graft::core)
