graft_add_library(arithmetic SOURCES src/rational.cpp PUBLIC graft::core PRIVATE PkgConfig::GRAFT_GMP)
