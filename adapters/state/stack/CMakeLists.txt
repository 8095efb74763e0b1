graft_add_library(stack SOURCES src/shadow_stack.cpp src/stack_facade.cpp PUBLIC graft::api)
