add_test(NAME example_optional COMMAND example-optional)
set_tests_properties(example_optional PROPERTIES PASS_REGULAR_EXPRESSION "^unsat\nsat\n[(]some 42[)]\n$")
