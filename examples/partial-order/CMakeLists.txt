graft_add_program(example-partial-order SOURCES main.cpp LINK graft::smtlib)
