graft_add_test(proofs SOURCES proofs_test.cpp LINK graft::proofs)
