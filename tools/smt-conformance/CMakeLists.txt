graft_add_library(smt_conformance SOURCES src/term_conformance.cpp PUBLIC graft::conformance graft::smt
                  PRIVATE graft::smtlib)
