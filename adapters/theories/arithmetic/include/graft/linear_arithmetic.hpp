#pragma once

#include <cstdint>
#include <graft/arithmetic.hpp>
#include <graft/propagator.hpp>
#include <graft/solver.hpp>
#include <memory>
#include <vector>

namespace graft {

/// One summand of a linear term.
struct Monomial {
  Rational coefficient;  ///< The factor.
  NumVar var{};          ///< The variable.
};

/// A sum of monomials, in any order. Variables may repeat, and coefficients may be 0.
using LinearTerm = std::vector<Monomial>;

/// Linear arithmetic over the rationals, by an exact simplex. Each true literal is a bound, and bounds are
/// taken back in any order without touching the tableau.
///
/// Variables and atoms may be made at any time between solves. Misuse throws `UsageError`.
class LinearArithmetic : public Propagator {
 public:
  /// Totals of the theory's own work.
  struct Statistics {
    std::uint64_t assertions = 0;    ///< Bounds added.
    std::uint64_t retractions = 0;   ///< Bounds removed.
    std::uint64_t pivots = 0;        ///< Exchanges of a basic variable.
    std::uint64_t row_updates = 0;   ///< Rows rewritten by pivots.
    std::uint64_t implications = 0;  ///< Literals implied.
    std::uint64_t conflicts = 0;     ///< Infeasible rows and crossing bounds found.
  };

  /// A theory whose atoms are variables of `solver`, which must not move. It still has to be attached.
  explicit LinearArithmetic(Solver& solver);
  ~LinearArithmetic() override;

  /// Creates a variable.
  NumVar new_var();
  /// The literal of `term relation bound`. Atoms that are equal up to a factor get the same literal, opposite
  /// ones its negation.
  Lit atom(LinearTerm term, Relation relation, const Rational& bound);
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
  /// A sign that the current values need not move for.
  Lit choose_sign(Lit proposed) override;
  /// 2 for an enforced literal, and 1 for a waived one.
  double weight(Lit literal) override;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft
