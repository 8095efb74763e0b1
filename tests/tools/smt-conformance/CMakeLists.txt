graft_add_test(smt_conformance SOURCES term_conformance_test.cpp LINK graft::smt_conformance)
target_include_directories(test_smt_conformance PRIVATE ${PROJECT_SOURCE_DIR}/examples)
