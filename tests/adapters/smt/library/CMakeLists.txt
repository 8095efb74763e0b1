graft_add_test(smt_library SOURCES context_test.cpp one_way_test.cpp optimize_test.cpp theory_test.cpp
               LINK graft::smtlib graft::meter graft::replay)
set_target_properties(test_smt_library PROPERTIES UNITY_BUILD ON)
