graft_add_test(conformance SOURCES conformance_test.cpp LINK graft::conformance graft::stack)
