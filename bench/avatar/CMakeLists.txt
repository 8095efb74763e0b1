graft_add_program(bench_avatar SOURCES stream.cpp LINK graft::avatar)
