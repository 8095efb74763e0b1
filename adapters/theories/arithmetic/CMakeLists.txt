graft_add_library(arithmetic
  SOURCES src/rational.cpp src/bound_table.cpp src/difference_engine.cpp src/difference_logic.cpp src/tableau.cpp
          src/simplex.cpp src/row_propagator.cpp src/linear_arithmetic.cpp
  PUBLIC graft::core PRIVATE graft::state PkgConfig::GRAFT_GMP HEADER_ONLY_DEPS Boost::headers)
