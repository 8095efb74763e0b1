#pragma once

#include <array>
#include <graft/difference_logic.hpp>
#include <graft/linear_arithmetic.hpp>
#include <optional>
#include <vector>

#include "solving/engine.hpp"
#include "theories/arithmetic/linear.hpp"

namespace graft::smt {

/// Gives bounds to one simplex, or else to one difference logic for each sort.
class ArithmeticBinding {
 public:
  ArithmeticBinding(Engine& engine, Linearizer& linearizer, bool uses_simplex);

  /// A literal that implies this bound, or negated bound. The two signs share their variable.
  Lit atom(TermId atom);
  /// Each variable of a bound, oldest first: an atom that is not negated, and its literal.
  [[nodiscard]] std::span<const std::pair<TermId, Lit>> atoms() const { return atoms_; }
  /// Makes the theory know a leaf of a linear form.
  NumVar variable(TermId leaf);
  [[nodiscard]] std::optional<NumVar> known_variable(TermId leaf) const { return variables_.get(leaf); }
  /// All that have a variable, oldest first.
  [[nodiscard]] IdSpan leaves() const { return leaves_; }

  /// In a later propagator's final check, and after sat. A leaf without a variable is 0.
  [[nodiscard]] DeltaValue candidate(TermId term) const;
  /// As `Arithmetic::delta_limit`.
  [[nodiscard]] Rational delta_limit() const { return theory(SortId::real).delta_limit(); }
  /// Makes `minimum` possible for a term.
  void admit_objective(TermId term);
  /// The least value under the bounds that are true in the model, with Ints relaxed. Nothing if there is none.
  [[nodiscard]] std::optional<DeltaValue> minimum(TermId objective);

  /// The theory that has the leaves of this sort.
  [[nodiscard]] Arithmetic& theory(SortId sort) const;
  /// The leaf behind a variable of `theory(sort)`.
  [[nodiscard]] TermId leaf(SortId sort, NumVar var) const { return leaves_by_variable_[place(sort)][index(var)]; }
  void add_work(Totals& totals) const;

 private:
  [[nodiscard]] std::size_t place(SortId sort) const { return simplex_ || sort == SortId::integer ? 0 : 1; }
  /// Nothing if difference logic cannot take the atom.
  std::optional<Lit> translate(TermId atom);
  void ask_for_simplex();

  const TermStore& terms_;
  Linearizer& linearizer_;
  Engine& engine_;
  std::unique_ptr<LinearArithmetic> simplex_;
  std::array<std::unique_ptr<DifferenceLogic>, 2> differences_;
  TermTable<std::optional<NumVar>> variables_;
  std::vector<TermId> leaves_;
  std::array<std::vector<TermId>, 2> leaves_by_variable_;
  std::vector<std::pair<TermId, Lit>> atoms_;
  std::vector<bool> needed_;  // by literal, as several atoms may have the same
};

/// `Arithmetic::Watch` on leaves of either sort.
class LeafWatch {
 public:
  LeafWatch(const TermStore& terms, ArithmeticBinding& arithmetic)
      : terms_(terms),
        arithmetic_(arithmetic),
        integers_(arithmetic.theory(SortId::integer)),
        reals_(arithmetic.theory(SortId::real)) {}

  void add_value(TermId leaf) { watch(terms_.sort(leaf)).add_value(arithmetic_.variable(leaf)); }
  void add_bounds(TermId leaf) { watch(terms_.sort(leaf)).add_bounds(arithmetic_.variable(leaf)); }

  template <class Visit>
  void take_changed_values(Visit visit) {
    take(&Arithmetic::Watch::take_changed_values, visit);
  }
  template <class Visit>
  void take_changed_bounds(Visit visit) {
    take(&Arithmetic::Watch::take_changed_bounds, visit);
  }

 private:
  Arithmetic::Watch& watch(SortId sort) { return sort == SortId::integer ? integers_ : reals_; }

  template <class Visit>
  void take(std::span<const NumVar> (Arithmetic::Watch::*changes)(), Visit visit) {
    for (const SortId sort : {SortId::integer, SortId::real}) {
      for (const NumVar var : (watch(sort).*changes)()) visit(arithmetic_.leaf(sort, var));
    }
  }

  const TermStore& terms_;
  ArithmeticBinding& arithmetic_;
  Arithmetic::Watch integers_;
  Arithmetic::Watch reals_;
};

}  // namespace graft::smt
