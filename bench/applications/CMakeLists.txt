graft_add_program(bench-applications SOURCES main.cpp LINK graft::core)
