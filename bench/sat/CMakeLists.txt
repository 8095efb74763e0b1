graft_add_program(theory-cost SOURCES theory_cost.cpp LINK graft::core graft::io)
