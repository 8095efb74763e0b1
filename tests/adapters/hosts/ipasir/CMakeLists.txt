graft_add_test(ipasir SOURCES ipasir_test.cpp up_test.cpp LINK graft::ipasir)
