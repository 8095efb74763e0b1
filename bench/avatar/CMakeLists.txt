graft_add_program(bench-avatar SOURCES stream.cpp LINK graft::avatar)
graft_add_program(bench-avatar-theories SOURCES ground_stream.cpp LINK graft::avatar graft::io graft::smtlib)
