graft_add_test(avatar SOURCES bookkeeper.cpp selector.cpp theories.cpp LINK graft::avatar)
