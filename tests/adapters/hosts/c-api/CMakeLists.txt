graft_add_program(test_c_api SOURCES c_api_test.c LINK graft::c_api graft::ipasir)
set_target_properties(test_c_api PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF LINKER_LANGUAGE CXX)
add_test(NAME c_api COMMAND test_c_api)
