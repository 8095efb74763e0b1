graft_add_test(stack SOURCES stack_test.cpp LINK graft::stack)
