graft_add_test(smt_program SOURCES program_test.cpp LINK graft::smtlib PROGRAMS graft-smt CORPUS)
