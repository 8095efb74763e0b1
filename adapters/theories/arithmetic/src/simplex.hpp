#pragma once

#include <functional>
#include <graft/linear_arithmetic.hpp>
#include <optional>
#include <span>
#include <vector>

#include "bound_table.hpp"
#include "index_sets.hpp"
#include "tableau.hpp"
#include "valuation.hpp"

namespace graft::arithmetic {

/// Finds values within the active bounds, after Dutertre and de Moura (CAV 2006).
///
/// The last feasible values satisfy the tightest bound of every side that is not listed in `tightened_`.
/// Retracting a bound, in any order, keeps that true, so the simplex need not hear of it.
class Simplex {
 public:
  enum class Outcome : std::uint8_t { feasible, infeasible, stopped };
  /// A change of a structural variable.
  struct Step {
    Term var;
    DeltaValue distance;
  };

  /// `on_move` hears of each structural variable that has a new feasible value.
  Simplex(const BoundTable& bounds, LinearArithmetic::Statistics& statistics, std::function<void(Term)> on_move)
      : bounds_(bounds), statistics_(statistics), on_move_(std::move(on_move)) {}

  /// As `Valuation::add_var`.
  void add_var(std::vector<Summand> definition);
  /// Notes a new tightest bound, which does not cross the opposite one.
  void tighten(Side side) { tightened_.push(side); }
  /// Moves the values into the bounds. If there is no way, it goes back to the last that were feasible. If the
  /// solve is stopped first, the next check goes on from there.
  Outcome check(PropagationContext& context);
  /// After `Outcome::infeasible`: literals that cannot all hold.
  [[nodiscard]] LitSpan conflict() const { return conflict_; }

  [[nodiscard]] Valuation& valuation() { return valuation_; }
  [[nodiscard]] const Valuation& valuation() const { return valuation_; }
  /// Whether the values are known to satisfy all active bounds.
  [[nodiscard]] bool is_feasible() const { return tightened_.empty(); }
  /// A variable in terms of the nonbasic ones. Valid until the next call.
  [[nodiscard]] const Tableau::Row& row_of(Term var) { return tableau_.combine(valuation_.definition(var)); }
  /// By how much each structural variable and each bounded slack moves when a nonbasic variable rises by 1.
  [[nodiscard]] Sum rates(Term nonbasic) const;

  /// Takes the steps if the values stay feasible, and returns whether it did.
  bool try_move(std::span<const Step> steps);
  /// Likewise for a nonbasic variable, but not if an integer variable would lose an integer value.
  bool try_shift(Term nonbasic, const DeltaValue& distance);
  /// The least or greatest value of a sum with integer factors within the bounds that the user has enforced, if
  /// there is one. The values must be feasible, and stay as they are.
  [[nodiscard]] std::optional<DeltaValue> optimum(std::span<const Summand> objective, bool maximize);

 private:
  /// How pivots are chosen. A check that drags on goes through these in turn.
  enum class Rule : std::uint8_t {
    sparse,  ///< The least variable leaves, for one that keeps the tableau sparse.
    greedy,  ///< The one furthest out of bounds leaves, for the one with the largest factor. Suits dense rows.
    bland    ///< The least variable leaves, for the least that can enter. It cannot cycle.
  };

  [[nodiscard]] Rule rule_after(std::uint64_t pivots) const;
  [[nodiscard]] const BoundLiteral* broken_bound(Term var);
  [[nodiscard]] bool is_blocked(Side side);
  bool repair(const BoundLiteral& broken, Rule rule);
  [[nodiscard]] std::optional<std::size_t> choose_entering(const Tableau::Row& row, bool raise, Rule rule);
  void explain(const BoundLiteral& broken, const Tableau::Row& row);
  [[nodiscard]] Lit weaken(const BoundLiteral& bound, const Rational& factor, DeltaValue& gap) const;
  void shift(Term nonbasic, const DeltaValue& step);
  void pivot(Term leaving, Term entering, std::size_t position);
  void roll_back();
  [[nodiscard]] std::optional<Term> take_violated();
  [[nodiscard]] std::optional<Term> take_most_violated();
  [[nodiscard]] std::optional<Side> improving_side(std::span<const Summand> objective, bool maximize, bool bland);
  [[nodiscard]] std::optional<Step> ratio_test(Side way);

  const BoundTable& bounds_;
  LinearArithmetic::Statistics& statistics_;
  std::function<void(Term)> on_move_;
  Tableau tableau_;
  Valuation valuation_;
  std::vector<std::uint8_t> basic_;
  Worklist tightened_;           // Sides.
  std::vector<double> lengths_;  // Of the definitions, which turn violations into distances.
  Worklist left_;                // The variables that have left the basis in this check.
  OrderedSet unchecked_;         // The basic variables that may be out of bounds.
  std::vector<Lit> conflict_;
};

}  // namespace graft::arithmetic
