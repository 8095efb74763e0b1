graft_add_program(graft-smt INSTALL SOURCES main.cpp dialogue.cpp
                  LINK graft::smtlib graft_cli_support)
