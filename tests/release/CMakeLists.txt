# What release 0.1.0 promised. The client is written against that release, and compiles and passes with it: when it
# breaks, mend the library. The files in 0.1.0/ are that release's own output.
graft_add_test(release_client
  SOURCES client_adapters.cpp client_solver.cpp client_tools.cpp
  LINK graft::acyclicity graft::api graft::arithmetic graft::avatar graft::c_api graft::compare graft::conformance
       graft::core graft::euf graft::graft graft::io graft::ipasir graft::meter graft::pseudo_boolean graft::queries
       graft::replay graft::stack graft::state)
# It initialises each aggregate by position, to notice a field that was put anywhere but at the end.
target_compile_options(test_release_client PRIVATE -Wno-missing-field-initializers)

graft_add_test(release_files SOURCES files.cpp LINK graft::replay PROGRAMS graft graft-smt graft-prove)
