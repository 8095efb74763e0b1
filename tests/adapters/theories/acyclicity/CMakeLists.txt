graft_add_test(acyclicity SOURCES acyclicity_test.cpp LINK graft::acyclicity graft::conformance)
