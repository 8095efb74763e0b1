add_test(NAME example_measuring COMMAND example-measuring)
set_tests_properties(example_measuring PROPERTIES
  PASS_REGULAR_EXPRESSION "^booked .*Totals over the 10 problems that all solved"
  FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
