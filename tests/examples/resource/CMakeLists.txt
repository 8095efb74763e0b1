# A time-indexed model in z3 has the same optimum.
add_test(NAME example_resource COMMAND example-resource)
set_tests_properties(example_resource PROPERTIES PASS_REGULAR_EXPRESSION "\nthe shortest takes 11\n$")
