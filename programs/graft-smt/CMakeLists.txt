graft_add_program(graft-smt INSTALL SOURCES main.cpp LINK graft_smt_library graft_cli_support PkgConfig::GRAFT_GMP)
