add_test(NAME example_colouring COMMAND example-colouring)
set_tests_properties(example_colouring PROPERTIES PASS_REGULAR_EXPRESSION
  "NCB: colourable, [1-9][0-9]* literals retracted[^\n]*\n[rgb]+\nGB: colourable, [1-9][0-9]* literals retracted")
