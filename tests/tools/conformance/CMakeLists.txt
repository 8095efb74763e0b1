graft_add_test(conformance SOURCES conformance_test.cpp tutorial_test.cpp LINK graft::conformance graft::stack)
target_include_directories(test_conformance PRIVATE ${PROJECT_SOURCE_DIR}/examples/porting)
