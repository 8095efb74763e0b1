graft_add_program(bench-proofs SOURCES proof_cost.cpp LINK graft::proofs graft::io)
graft_add_cadical_host(bench-host SOURCES host.cpp)
