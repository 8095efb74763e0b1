add_test(NAME example_incremental COMMAND example-incremental)
set_tests_properties(example_incremental PROPERTIES
  PASS_REGULAR_EXPRESSION "^now true: 2\nfailed: [14]\nfailed: [14]\nrule 2\nrule 3\nmodel.*\n3 models\n$")
