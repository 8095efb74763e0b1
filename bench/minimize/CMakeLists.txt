graft_add_program(bench-minimize SOURCES minimize.cpp LINK graft::pseudo_boolean)
