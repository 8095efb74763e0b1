graft_add_library(arithmetic
  SOURCES src/gmp_memory.cpp src/rational.cpp src/sum.cpp src/bound_table.cpp src/intervals.cpp src/arithmetic.cpp
          src/difference_engine.cpp src/difference_logic.cpp
          src/tableau.cpp src/simplex.cpp src/simplex_optimum.cpp src/row_propagator.cpp src/linear_atoms.cpp
          src/simplex_moves.cpp src/gomory_cut.cpp src/diophantine.cpp src/lattice.cpp src/neighborhood.cpp
          src/integer_search.cpp src/linear_arithmetic.cpp
  PUBLIC graft::core PRIVATE graft::state PkgConfig::GRAFT_GMP
  HEADER_ONLY_DEPS Boost::headers graft_digraph graft_robin_map)
