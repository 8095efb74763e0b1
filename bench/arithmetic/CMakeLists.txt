graft_add_program(bench-arithmetic-updates SOURCES updates.cpp LINK graft::arithmetic)
