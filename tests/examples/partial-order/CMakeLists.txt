add_test(NAME example_partial_order COMMAND example-partial-order)
set_tests_properties(example_partial_order PROPERTIES PASS_REGULAR_EXPRESSION "^unsat\nsat\ntrue\nunsat\n$")
