# 55 is the published optimum of the instance.
add_test(NAME jobshop COMMAND example_jobshop)
set_tests_properties(jobshop PROPERTIES PASS_REGULAR_EXPRESSION "length 55\nthe shortest takes 55\n$" TIMEOUT 120)
