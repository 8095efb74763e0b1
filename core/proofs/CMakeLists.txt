graft_add_library(proofs
  SOURCES src/antecedents.cpp src/clause_store.cpp src/proof_writer.cpp src/rup_prover.cpp
  PUBLIC graft::core)
