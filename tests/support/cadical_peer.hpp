#pragma once

// Lets one C++ host run on Graft and on the real CaDiCaL 3.0.0, for which <cadical.hpp> is peer/cadical.hpp.

#include <cadical.hpp>

namespace graft::test {

/// Either solver, quiet, and with variables that need no declaring.
struct EitherSolver : CaDiCaL::Solver {
  EitherSolver() {
    set("quiet", 1);
    set("factor", 0);
  }
};

}  // namespace graft::test
