graft_add_program(example-colouring SOURCES colouring.cpp LINK graft::core)
