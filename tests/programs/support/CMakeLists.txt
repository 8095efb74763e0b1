graft_add_test(program_support SOURCES generated.cpp PROGRAMS graft graft-smt graft-prove)
