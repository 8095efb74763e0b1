graft_add_test(state SOURCES state_test.cpp LINK graft::state graft::conformance)
