graft_add_program(bench-avatar SOURCES stream.cpp LINK graft::avatar)
