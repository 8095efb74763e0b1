# The invariant checker reads the core's private state, and runs after every step, so it is optimised.
graft_add_internal_library(checked_search SOURCES checked_search.cpp invariants.cpp LINK test_support Boost::headers)
target_include_directories(checked_search PUBLIC ${PROJECT_SOURCE_DIR}/core/src)
set_target_properties(checked_search PROPERTIES UNITY_BUILD ON)

graft_add_test(core
  SOURCES automatic_test.cpp deadline_test.cpp kept_trail_test.cpp long_solve_test.cpp options_test.cpp paper_test.cpp
          random_test.cpp simulation_test.cpp steering_test.cpp
  LINK checked_search)
set_target_properties(test_core PROPERTIES UNITY_BUILD ON)
set_tests_properties(core PROPERTIES COST 100)  # The longest under the sanitizers, so it starts first.

graft_add_subdirectories()
