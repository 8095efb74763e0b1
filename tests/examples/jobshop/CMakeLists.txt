# 55 is the published optimum of the instance.
add_test(NAME example_jobshop COMMAND example-jobshop)
set_tests_properties(example_jobshop PROPERTIES
  PASS_REGULAR_EXPRESSION "length 55\nthe shortest takes 55\n$" TIMEOUT 120)
