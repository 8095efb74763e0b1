graft_add_library(queries
  SOURCES src/clause_log.cpp src/core_tracker.cpp src/enumerate.cpp src/refutation.cpp
  PUBLIC graft::core PRIVATE graft::proofs)
