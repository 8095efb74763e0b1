# 105 is the count from trying all 4,096 ways.
add_test(NAME example_reachability COMMAND example-reachability)
set_tests_properties(example_reachability PROPERTIES PASS_REGULAR_EXPRESSION "^105 ways\n$")
