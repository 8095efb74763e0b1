# Without z3 on the PATH, the comparisons with it are skipped.
graft_add_test(smtlib SOURCES generator.cpp judge.cpp language_test.cpp clients_test.cpp script_test.cpp
                        objectives_test.cpp random_test.cpp
               LINK graft::smtlib graft::arrays)
target_include_directories(test_smtlib PRIVATE ${PROJECT_SOURCE_DIR}/examples)
set_target_properties(test_smtlib PROPERTIES UNITY_BUILD ON)
graft_add_fuzzer(smt SOURCES fuzz_reader.cpp LINK graft::smtlib)
