add_test(NAME example_colouring COMMAND example-colouring)
set_tests_properties(example_colouring PROPERTIES PASS_REGULAR_EXPRESSION
  "NCB: 24 of 50 [^\n]* retracted [1-9][0-9]* literals\nGB:  24 of 50 [^\n]* retracted [1-9][0-9]* literals")
