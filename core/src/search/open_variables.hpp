#pragma once

#include <optional>

#include "base/variable_order.hpp"
#include "simplify/simplifier.hpp"

namespace graft::core {

/// The variables and assumptions that are left to decide.
class OpenVariables {
 public:
  OpenVariables(State& state, VariableOrder& order, const Simplifier& simplifier)
      : state_(state), order_(order), simplifier_(simplifier) {}

  /// An assumption is made before any choice, so its variable need not be in the heap until it is dropped.
  void assume(LitSpan assumptions) {
    state_.assumptions.replace(assumptions, [&](Lit dropped) {
      if (!state_.assignment.is_assigned(dropped)) order_.insert(dropped.var());
    });
  }

  /// Puts the undone variables and assumptions back in their queues. Waiting until a choice is due spares the heap
  /// the variables that propagation has assigned again.
  void catch_up() {
    const LitSpan undone = LitSpan(state_.assignment.journal().undone).subspan(position_);
    for (const Lit lit : undone) {
      if (!state_.assignment.is_assigned(lit) && !state_.assumptions.contains(lit)) order_.insert(lit.var());
    }
    state_.assumptions.reopen(undone);
    position_ += undone.size();
  }
  void journal_cleared() { position_ = 0; }
  /// For when all are assigned.
  void clear() { order_.clear(); }

  [[nodiscard]] bool contains(Var var) const {
    return !state_.assignment.is_assigned(var) && !simplifier_.is_eliminated(var);
  }
  [[nodiscard]] bool empty() const {
    return state_.assignment.num_assigned() + simplifier_.num_eliminated() == state_.assignment.num_vars();
  }

  // These two need `catch_up`.
  [[nodiscard]] std::optional<Var> most_active() {
    return order_.best([&](Var var) { return contains(var); });
  }
  template <class IsWanted>
  [[nodiscard]] std::optional<Var> most_active(IsWanted is_wanted) {
    const std::optional<Var> found = order_.best([&](Var var) {
      if (!contains(var)) return false;
      if (is_wanted(var)) return true;
      passed_over_.push_back(var);
      return false;
    });
    for (const Var var : passed_over_) order_.insert(var);
    passed_over_.clear();
    return found;
  }

 private:
  State& state_;
  VariableOrder& order_;
  const Simplifier& simplifier_;
  /// In the journal's undone literals.
  std::size_t position_ = 0;
  std::vector<Var> passed_over_;
};

}  // namespace graft::core
