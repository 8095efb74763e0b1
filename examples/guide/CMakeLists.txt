graft_add_program(example-guide SOURCES guide.cpp LINK graft::replay)
