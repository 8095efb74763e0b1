graft_add_program(example-porting SOURCES main.cpp LINK graft::ipasir)
