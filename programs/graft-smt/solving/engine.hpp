#pragma once

#include <graft/solver.hpp>

#include "solving/encoder.hpp"
#include "solving/simplifier.hpp"

namespace graft::smt {

/// How to solve.
struct Settings {
  Options options{};
  bool behind_stack = false;  ///< Make the theories pop and replay as if they needed a stack.
  bool check_models = false;  ///< Evaluate all assertions and assumptions in each model.
};

/// One solver, and all that has been translated for it.
struct Engine {
  Engine(Terms& terms, const Logic& logic, const Settings& settings)
      : solver(settings.options),
        simplifier(terms, patience),
        encoder(terms, solver, patience, logic, settings.behind_stack) {}

  Solver solver;
  Patience patience;
  Simplifier simplifier;
  Encoder encoder;
  bool broke_symmetry = false;  ///< If so, it has clauses that hold only for the assertions that it has now.
};

}  // namespace graft::smt
