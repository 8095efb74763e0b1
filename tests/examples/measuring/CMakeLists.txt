add_test(NAME example_measuring COMMAND example-measuring)
set_tests_properties(example_measuring PROPERTIES
  PASS_REGULAR_EXPRESSION "^booked .*Totals over the 10 problems that all solved"
  FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
# A test with a pass pattern ignores the exit code.
add_test(NAME example_measuring_exit_code COMMAND example-measuring)
