graft_add_test(state SOURCES changes_test.cpp state_test.cpp tutorials_test.cpp union_find_test.cpp
               LINK graft::state graft::conformance)
target_include_directories(test_state PRIVATE ${PROJECT_SOURCE_DIR}/examples)
