graft_add_test(pseudo_boolean SOURCES minimize_test.cpp pseudo_boolean_test.cpp
               LINK graft::pseudo_boolean graft::acyclicity graft::arithmetic graft::conformance)
