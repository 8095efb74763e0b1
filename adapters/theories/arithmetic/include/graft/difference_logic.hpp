#pragma once

#include <cstdint>
#include <graft/arithmetic.hpp>
#include <graft/propagator.hpp>
#include <graft/solver.hpp>
#include <memory>

namespace graft {

/// The numbers that the variables of a `DifferenceLogic` range over.
enum class Domain : std::uint8_t {
  integers,  ///< Whole numbers, so `x < c` is `x <= c - 1`.
  rationals  ///< Any fraction.
};

/// The theory of atoms `x - y <= c`. Each true literal is an edge of a graph that must have no negative cycle.
/// Undoing a literal takes constant time, in any order.
///
/// Variables and atoms may be made at any time between solves. Misuse throws `UsageError`.
class DifferenceLogic : public Propagator {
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
  /// Says whether an atom's literal constrains the values when it is true, as all do at first. Waiving a literal
  /// that no clause needs to be true saves work; the values may or may not agree with it then.
  void set_enforced(Lit literal, bool enforced);

  /// The value of `var` in the model. Valid from `Result::sat` until the next solve; 0 for a newer variable.
  [[nodiscard]] Rational value(NumVar var) const;
  /// The work so far.
  [[nodiscard]] const Statistics& statistics() const;

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void propagate(PropagationContext& context) override;
  void add_clause(LemmaContext& context) override;
  bool check_model(LemmaContext& context) override;
  /// For an atom that never had a value, the sign that the current values satisfy.
  Lit choose_sign(Lit proposed) override;
  /// 2 for an enforced literal, and 1 for a waived one.
  double weight(Lit literal) override;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft
