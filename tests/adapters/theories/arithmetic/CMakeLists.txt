graft_add_test(arithmetic SOURCES rational_test.cpp theories_test.cpp reading_test.cpp integers_test.cpp
               LINK graft::arithmetic graft::conformance graft::stack PkgConfig::GRAFT_GMP)
