# Without z3 on the PATH, the comparison with it is skipped.
graft_add_test(smt SOURCES generator.cpp language_test.cpp random_test.cpp
               LINK graft_smt_library PROGRAMS graft-smt)
set_target_properties(test_smt PROPERTIES UNITY_BUILD ON)
graft_add_fuzzer(smt SOURCES fuzz_reader.cpp LINK graft_smt_library)
