graft_add_test(pseudo_boolean SOURCES pseudo_boolean_test.cpp LINK graft::pseudo_boolean graft::conformance)
