graft_add_program(example-resource SOURCES main.cpp LINK graft::smt)
