// Apart from the rest, so that a static link needs the decompressors only if files are read.

#include <graft/dimacs.hpp>

#include "session.hpp"

namespace graft::ipasir {
namespace {

template <class Open>
const char* add_formula(CommonSolverCalls& solver, const std::string& name, Open open, int& vars, int strict,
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

const char* CommonSolverCalls::read_dimacs(const char* path, int& vars, int strict) {
  if (path == nullptr) throw UsageError("read_dimacs: the path is null");
  impl_->require(states::READY, "read_dimacs");
  const auto open = [&] { return TextInput::open(path); };
  return add_formula(*this, path, open, vars, strict, impl_->message);
}

const char* CommonSolverCalls::read_dimacs_text(std::string bytes, const std::string& name, int& vars, int strict) {
  impl_->require(states::READY, "read_dimacs");
  const auto open = [&] { return TextInput::from_string(std::move(bytes), name); };
  return add_formula(*this, name, open, vars, strict, impl_->message);
}

}  // namespace graft::ipasir
