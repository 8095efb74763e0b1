# It refutes its rules without blaming the split that plays no part.
add_test(NAME example_avatar COMMAND example-avatar)
set_tests_properties(example_avatar PROPERTIES
  PASS_REGULAR_EXPRESSION "conflicts:\nrain or sun\nsun, so hose or dust\nnot wet\nno dust\n$"
  FAIL_REGULAR_EXPRESSION "- tea")
# A test with a pass pattern ignores the exit code.
add_test(NAME example_avatar_exit_code COMMAND example-avatar)
