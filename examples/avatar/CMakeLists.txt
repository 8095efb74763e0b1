graft_add_program(example_avatar SOURCES main.cpp LINK graft::avatar)
