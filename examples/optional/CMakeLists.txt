graft_add_program(example-optional SOURCES main.cpp LINK graft::smtlib)
