// Apart from the rest, so that a static link needs the decompressors only if files are read.

#include <graft/dimacs.hpp>

#include "state.hpp"

namespace graft::ipasir {
namespace {

template <class Open>
const char* add_formula(Solver& solver, const std::string& name, Open open, int& vars, int strict,
                        std::string& message) {
  DimacsQuery formula;
  try {
    DimacsReader reader(open());
    if (reader.incremental()) throw InputError(name, 0, "read_dimacs takes 'p cnf', not 'p inccnf'");
    formula = reader.next().value_or(DimacsQuery{});
    if (strict > 0 && !reader.sign_of_cut().empty()) return (message = reader.sign_of_cut()).c_str();
    vars = static_cast<int>(reader.num_vars());
  } catch (const InputError& error) {
    message = error.what();
    return message.c_str();
  }
  solver.resize(vars);
  std::vector<int> numbers;
  for (std::size_t index = 0; index < formula.num_clauses(); ++index) {
    numbers.clear();
    for (const Lit lit : formula.clause(index)) numbers.push_back(lit.to_dimacs());
    solver.clause(numbers);
  }
  return nullptr;
}

}  // namespace

const char* Solver::read_dimacs(const char* path, int& vars, int strict) {
  if (path == nullptr) throw UsageError("read_dimacs: the path is null");
  state_->require_idle("read_dimacs");
  const auto open = [&] { return TextInput::open(path); };
  return add_formula(*this, path, open, vars, strict, state_->read_error);
}

const char* Solver::read_dimacs_text(std::string bytes, const std::string& name, int& vars, int strict) {
  state_->require_idle("read_dimacs_text");
  const auto open = [&] { return TextInput::from_string(std::move(bytes), name); };
  return add_formula(*this, name, open, vars, strict, state_->read_error);
}

}  // namespace graft::ipasir
