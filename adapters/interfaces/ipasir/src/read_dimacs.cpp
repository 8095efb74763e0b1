// Apart from the rest, so that a static link needs the decompressors only if files are read.

#include <graft/dimacs.hpp>

#include "state.hpp"

namespace graft::ipasir {

const char* Solver::read_dimacs(const char* path, int& vars, int /*strict*/) {
  if (path == nullptr) throw UsageError("read_dimacs: the path is null");
  state_->require_idle("read_dimacs");
  DimacsQuery formula;
  try {
    DimacsReader reader(TextInput::open(path));
    if (reader.incremental()) throw InputError(path, 0, "read_dimacs takes 'p cnf', not 'p inccnf'");
    formula = reader.next().value_or(DimacsQuery{});
    vars = static_cast<int>(reader.num_vars());
  } catch (const InputError& error) {
    state_->read_error = error.what();
    return state_->read_error.c_str();
  }
  std::vector<int> numbers;
  for (std::size_t index = 0; index < formula.num_clauses(); ++index) {
    numbers.clear();
    for (const Lit lit : formula.clause(index)) numbers.push_back(lit.to_dimacs());
    clause(numbers);
  }
  return nullptr;
}

}  // namespace graft::ipasir
