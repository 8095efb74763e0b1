graft_add_program(example_jobshop SOURCES main.cpp LINK graft::core graft::state)
