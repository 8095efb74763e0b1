graft_add_test(smt_program SOURCES program_test.cpp LINK graft_smt_library PROGRAMS graft-smt CORPUS)
