# A library, so that the fuzzer is optimised although the tests are not.
graft_add_internal_library(fuzz_sequences
  SOURCES fuzzer/caller.cpp fuzzer/judge.cpp fuzzer/mirror.cpp fuzzer/mock_theory.cpp fuzzer/sequence.cpp
  LINK test_support graft::replay)
graft_add_program(api-fuzzer SOURCES fuzzer/main.cpp LINK fuzz_sequences)

graft_add_test(api
  SOURCES fuzzer_test.cpp hearing_test.cpp lemmas_test.cpp misuse_test.cpp notifications_test.cpp reasons_test.cpp requests_test.cpp
          statistics_test.cpp
  LINK fuzz_sequences Threads::Threads)

graft_add_program(natural-theories SOURCES natural/main.cpp natural/natural.cpp
                  LINK test_support graft::state graft::stack graft::lazy graft::ipasir)
add_test(NAME natural_theories COMMAND natural-theories 20000)
# A deferred literal of an eliminated variable, which the restored clauses make true first.
add_test(NAME natural_theory_with_elimination COMMAND natural-theories 1 5709703)
