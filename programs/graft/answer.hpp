#pragma once

#include <graft/solver.hpp>

#include "instance.hpp"
#include "support/output.hpp"

// What `graft solve` prints, in the numbers of the input file.

namespace graft::cli {

/// Prints the `s` line.
void print_verdict(Result result);
/// Prints the `v` lines of the solver's model. A variable that occurs in no clause is false.
void print_model(const Solver& solver, const Instance& instance);
/// Writes MiniSat's result file: `SAT` and a line with the model, `UNSAT`, or `INDET`. Only `SAT` needs `instance`.
void write_result(std::ostream& out, Result result, const Solver& solver, const std::optional<Instance>& instance);

}  // namespace graft::cli
