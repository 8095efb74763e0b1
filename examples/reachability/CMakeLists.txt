graft_add_program(example-reachability SOURCES main.cpp LINK graft::core graft::state)
