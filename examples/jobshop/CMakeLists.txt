graft_add_program(example-jobshop SOURCES main.cpp LINK graft::core graft::state)
