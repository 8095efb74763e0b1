#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "clause_store.hpp"

namespace graft::proofs {

/// Finds the antecedents of a clause by reverse unit propagation (RUP), with two watched literals.
///
/// Between calls only fixed literals are assigned. Each has a unit clause of its own in the proof, so no reason has
/// to outlive its deletion.
class RupProver {
 public:
  /// Puts a unit or the empty clause into the proof, and returns its number.
  using Derive = std::function<ClauseId(LitSpan clause, std::span<const ClauseId> antecedents)>;

  RupProver(ClauseStore& clauses, Derive derive) : clauses_(clauses), derive_(std::move(derive)) {}

  /// Makes room for the variables of `clause`. The other calls need that.
  void grow(LitSpan clause);
  /// Takes in a stored clause at the next `propagate_fixed`.
  void add(ClauseRef ref) { pending_.push_back(ref); }
  /// Derives the units that follow from the clauses, and the empty clause if they conflict.
  void propagate_fixed();
  /// The empty clause, once it is derived.
  [[nodiscard]] std::optional<ClauseId> refutation() const { return refutation_; }
  [[nodiscard]] bool is_fixed(Lit lit) const { return value(lit) == Value::is_true; }

  /// After `propagate_fixed`: the antecedents in LRAT order, or nothing if `clause` does not follow. It has no
  /// variable twice. The span is valid until the next call.
  std::optional<std::span<const ClauseId>> prove(LitSpan clause);
  /// After `propagate_fixed`: compacts the store if it is mostly garbage.
  void collect_garbage();

 private:
  struct Watch {
    Lit blocker;
    ClauseRef clause;
  };
  struct Variable {
    ClauseId unit{};  // Not 0 if it is fixed.
    ClauseRef reason = ClauseRef::none;
    bool seen = false;
  };

  [[nodiscard]] Value value(Lit lit) const { return values_[lit.index()]; }
  Variable& variable(Lit lit) { return variables_[lit.var().index()]; }
  void assign(Lit lit, ClauseRef reason);
  void watch(ClauseRef ref);
  ClauseRef attach(ClauseRef ref);
  ClauseRef propagate();
  ClauseRef visit_watches(Lit falsified);
  ClauseId derive_from_units(LitSpan clause, ClauseRef ref);
  void analyse(LitSpan clause, ClauseRef conflict, std::size_t fixed);

  ClauseStore& clauses_;
  Derive derive_;
  std::vector<Value> values_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<Variable> variables_;
  std::vector<Lit> trail_;
  std::size_t propagated_ = 0;
  std::vector<ClauseRef> pending_;
  std::optional<ClauseId> refutation_;
  std::vector<ClauseId> antecedents_;
  std::vector<Lit> units_used_;
};

}  // namespace graft::proofs
