graft_add_library(queries SOURCES src/clause_log.cpp src/core_tracker.cpp src/enumerate.cpp PUBLIC graft::core)
