graft_add_test(compare SOURCES compare.cpp LINK graft::compare)
