graft_add_program(example-avatar SOURCES main.cpp LINK graft::avatar)
