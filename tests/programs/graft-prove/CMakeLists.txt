graft_add_test(prover SOURCES against_e.cpp logic.cpp program.cpp proofs.cpp
               LINK graft_prover_search PROGRAMS graft-prove CORPUS)
graft_add_fuzzer(tptp SOURCES fuzz_tptp.cpp LINK graft_prover_input)
