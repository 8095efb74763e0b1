graft_add_test(replay SOURCES divergence_test.cpp replay_test.cpp LINK graft::replay)
graft_add_fuzzer(trace SOURCES fuzz_trace.cpp LINK graft::replay)
