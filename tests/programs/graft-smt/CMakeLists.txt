graft_add_test(smt_program SOURCES program_test.cpp LINK graft::smtlib PROGRAMS graft-smt CORPUS)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME smt_pysmt COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/pysmt_client.py $<TARGET_FILE:graft-smt>)
set_tests_properties(smt_pysmt PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 120)
