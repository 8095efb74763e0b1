graft_add_test(arrays SOURCES arrays_test.cpp LINK graft::arrays)
