graft_add_library(cadical DROP_IN
  SOURCES src/ccadical.cpp src/formula.cpp src/option_names.cpp src/options.cpp src/printing.cpp src/proof_file.cpp
          src/proofs.cpp src/read_dimacs.cpp src/solver.cpp src/tracers.cpp
  PRIVATE graft::ipasir graft::proofs)
