graft_add_test(avatar SOURCES bookkeeper.cpp selector.cpp LINK graft::avatar)
