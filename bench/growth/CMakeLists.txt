graft_add_program(bench-growth SOURCES adapter_calls.cpp main.cpp smt_calls.cpp solver_calls.cpp LINK graft::graft)
# Only the libraries' time counts here.
target_compile_options(bench-growth PRIVATE -O1)
