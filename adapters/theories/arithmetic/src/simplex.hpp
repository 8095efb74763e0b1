#pragma once

#include <boost/dynamic_bitset.hpp>
#include <graft/linear_arithmetic.hpp>
#include <optional>
#include <span>
#include <vector>

#include "bound_table.hpp"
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

  Simplex(const BoundTable& bounds, LinearArithmetic::Statistics& statistics)
      : bounds_(bounds), statistics_(statistics) {}

  /// As `Valuation::add_var`.
  void add_var(std::vector<Summand> definition);
  /// Notes a new tightest bound, which does not cross the opposite one.
  void tighten(Side side);
  /// Moves the values into the bounds. If there is no way, it goes back to the last that were feasible. If the
  /// solve is stopped first, the next check goes on from there.
  Outcome check(PropagationContext& context);
  /// After `Outcome::infeasible`: literals that cannot all hold.
  [[nodiscard]] LitSpan conflict() const { return conflict_; }

  [[nodiscard]] Valuation& valuation() { return valuation_; }
  /// A positive number that can stand for d in all values without breaking a bound.
  [[nodiscard]] Rational small_enough_delta();

 private:
  /// How pivots are chosen. A check that drags on goes through these in turn.
  enum class Rule : std::uint8_t {
    sparse,  ///< The least variable leaves, for one that keeps the tableau sparse.
    greedy,  ///< The one furthest out of bounds leaves, for the one with the largest factor. Suits dense rows.
    bland    ///< The least variable leaves, for the least that can enter. It cannot cycle.
  };

  [[nodiscard]] Rule rule_after(std::uint64_t pivots) const;
  [[nodiscard]] const Bound* broken_bound(Term var);
  [[nodiscard]] bool is_blocked(Side side);
  bool repair(const Bound& broken, Rule rule);
  [[nodiscard]] std::optional<std::size_t> choose_entering(const Tableau::Row& row, bool raise, Rule rule);
  void explain(const Bound& broken, const Tableau::Row& row);
  [[nodiscard]] Lit weaken(const Bound& bound, const Rational& factor, DeltaRational& gap) const;
  void shift(Term nonbasic, const DeltaRational& step);
  void suspect(Term var) {
    suspects_.set(var);
    first_suspect_ = std::min<std::size_t>(first_suspect_, var);
  }
  [[nodiscard]] std::optional<Term> take_suspect();
  [[nodiscard]] std::optional<Term> take_worst_suspect();

  const BoundTable& bounds_;
  LinearArithmetic::Statistics& statistics_;
  Tableau tableau_;
  Valuation valuation_;
  std::vector<std::uint8_t> basic_;
  std::vector<Side> tightened_;
  std::vector<std::uint8_t> is_tightened_;
  boost::dynamic_bitset<> suspects_;  // The basic variables that may be out of bounds.
  std::size_t first_suspect_ = boost::dynamic_bitset<>::npos;
  std::vector<Lit> conflict_;
};

}  // namespace graft::arithmetic
