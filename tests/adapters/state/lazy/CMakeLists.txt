graft_add_test(lazy SOURCES lazy_test.cpp LINK graft::lazy graft::conformance)
