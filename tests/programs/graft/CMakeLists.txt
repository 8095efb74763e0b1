graft_add_test(cli SOURCES compare.cpp calling.cpp explain.cpp failures.cpp outputs.cpp solve.cpp
               PROGRAMS graft graft-smt graft-prove CORPUS)
