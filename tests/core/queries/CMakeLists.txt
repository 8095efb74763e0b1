graft_add_test(queries SOURCES queries_test.cpp LINK graft::queries)
