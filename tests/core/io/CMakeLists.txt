graft_add_test(io SOURCES dimacs.cpp text.cpp text_input.cpp weights.cpp
               LINK graft::io ZLIB::ZLIB LibLZMA::LibLZMA BZip2::BZip2)
graft_add_fuzzer(dimacs SOURCES fuzz_dimacs.cpp LINK graft::io)
graft_add_fuzzer(weights SOURCES fuzz_weights.cpp LINK graft::io)
