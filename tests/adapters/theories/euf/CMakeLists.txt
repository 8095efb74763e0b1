graft_add_test(euf SOURCES euf_test.cpp reader_test.cpp LINK graft::euf graft::conformance graft::stack)
