add_test(NAME example_guide COMMAND example-guide)
