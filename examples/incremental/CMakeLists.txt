graft_add_program(example-incremental SOURCES main.cpp LINK graft::queries)
