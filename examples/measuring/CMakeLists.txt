graft_add_program(example-measuring SOURCES measuring.cpp LINK graft::compare graft::meter)
