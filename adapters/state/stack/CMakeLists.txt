graft_add_library(stack SOURCES src/replay_stack.cpp src/shadow_stack.cpp src/stack_facade.cpp PUBLIC graft::api)
