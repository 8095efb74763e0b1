#pragma once

#include <cstdint>
#include <graft/arithmetic.hpp>
#include <graft/propagator.hpp>
#include <graft/solver.hpp>
#include <memory>
#include <optional>

namespace graft {

/// The theory of atoms `x - y <= c`. Each true literal is an edge of a graph that must have no negative cycle.
/// Undoing a literal takes constant time, in any order.
class DifferenceLogic : public Arithmetic {
 public:
  /// Totals of the theory's own work.
  struct Statistics {
    std::uint64_t assertions = 0;    ///< Edges added.
    std::uint64_t retractions = 0;   ///< Edges removed.
    std::uint64_t relaxations = 0;   ///< Changes of a variable's value.
    std::uint64_t edge_visits = 0;   ///< Edges looked at, to repair values and to find implied atoms.
    std::uint64_t implications = 0;  ///< Literals implied.
    std::uint64_t conflicts = 0;     ///< Negative cycles found.
  };

  /// A theory whose atoms are variables of `solver`, which must not move. It still has to be attached.
  DifferenceLogic(Solver& solver, Domain domain);
  ~DifferenceLogic() override;

  /// The variable that is 0 in every model: `x - zero` is `x`.
  static constexpr NumVar zero{0};
  /// Creates a variable.
  NumVar new_var();
  /// The literal of `x - y relation bound`. Equivalent atoms get the same literal, opposite ones its negation.
  Lit atom(NumVar x, NumVar y, Relation relation, const Rational& bound);

  /// The least value of `x - y` under the enforced atoms that are true in the model, or nothing if it has no lower
  /// bound. `delta` is 1 if the value can only be approached, and else 0. Valid as long as `value`, which it keeps.
  [[nodiscard]] std::optional<DeltaValue> minimum(NumVar x, NumVar y);
  /// The work so far.
  [[nodiscard]] const Statistics& statistics() const;

 private:
  class Impl;
  [[nodiscard]] Core& core() const override;

  std::unique_ptr<Impl> impl_;
};

}  // namespace graft
