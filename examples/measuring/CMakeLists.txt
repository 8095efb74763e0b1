graft_add_program(example_measuring SOURCES measuring.cpp LINK graft::compare graft::meter)
