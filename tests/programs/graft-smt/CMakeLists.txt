graft_add_test(smt_program SOURCES program_test.cpp PROGRAMS graft-smt)
