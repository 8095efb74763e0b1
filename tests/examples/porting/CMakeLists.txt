# The dodecahedron has 20 vertices, and its largest independent set has 8.
add_test(NAME example_porting COMMAND example-porting)
set_tests_properties(example_porting PROPERTIES
  PASS_REGULAR_EXPRESSION "IPASIR-UP: the smallest cover has 12 .*native: the smallest cover has 12 "
  FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
