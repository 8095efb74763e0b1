#pragma once

#include <cstddef>
#include <functional>
#include <graft/solver.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace graft::ipasir {

/// Translates between a client's numbers and the solver's literals. They differ once the solver has variables
/// that the client must not see.
class Variables {
 public:
  Variables(graft::Solver& solver, std::function<void(Var)> on_creation)
      : solver_(solver), on_creation_(std::move(on_creation)) {}

  /// The client's highest variable.
  [[nodiscard]] std::size_t count() const { return variables_.size(); }

  /// Throws `UsageError` for a number that is no literal.
  [[nodiscard]] std::optional<Lit> find(int number) const {
    const Lit named = Lit::from_dimacs(number);
    if (named.var().index() >= count()) return std::nullopt;
    return Lit(variables_[named.var().index()], named.positive());
  }

  /// Creates all variables up to that of `number`.
  Lit literal(int number) {
    const Lit named = Lit::from_dimacs(number);
    while (count() <= named.var().index()) variables_.push_back(create(static_cast<int>(count() + 1)));
    return {variables_[named.var().index()], named.positive()};
  }

  Var new_hidden() { return create(0); }

  /// 0 for a hidden variable.
  [[nodiscard]] int number(Lit lit) const { return numbers_[lit.var().index()] * (lit.positive() ? 1 : -1); }

 private:
  Var create(int number) {
    const Var var = solver_.new_var();
    numbers_.push_back(number);
    on_creation_(var);
    return var;
  }

  graft::Solver& solver_;
  std::function<void(Var)> on_creation_;
  std::vector<Var> variables_;
  std::vector<int> numbers_;
};

}  // namespace graft::ipasir
