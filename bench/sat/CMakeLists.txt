graft_add_program(bench-theory SOURCES theory_cost.cpp LINK graft::core graft::io)
