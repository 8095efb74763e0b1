graft_add_test(cli SOURCES compare.cpp explain.cpp failures.cpp solve.cpp
               PROGRAMS graft)
