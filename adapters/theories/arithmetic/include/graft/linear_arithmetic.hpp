#pragma once

#include <cstdint>
#include <graft/arithmetic.hpp>
#include <graft/propagator.hpp>
#include <graft/solver.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace graft {

/// One summand of a linear term.
struct Monomial {
  Rational coefficient;  ///< The factor.
  NumVar var{};          ///< The variable.
};

/// A sum of monomials, in any order. Variables may repeat, and coefficients may be 0.
using LinearTerm = std::vector<Monomial>;

/// Linear arithmetic over rational and integer variables, by an exact simplex. Each true literal is a bound, and
/// bounds are taken back in any order without touching the tableau.
class LinearArithmetic : public Arithmetic {
 public:
  /// Totals of the theory's own work.
  struct Statistics {
    std::uint64_t assertions = 0;    ///< Bounds added.
    std::uint64_t retractions = 0;   ///< Bounds removed.
    std::uint64_t pivots = 0;        ///< Exchanges of a basic variable.
    std::uint64_t row_updates = 0;   ///< Rows rewritten by pivots.
    std::uint64_t implications = 0;  ///< Literals implied.
    std::uint64_t conflicts = 0;     ///< Infeasible rows and crossing bounds found.
    std::uint64_t branches = 0;      ///< Splits on an integer term with a fractional value.
    std::uint64_t cuts = 0;          ///< Lemmas that hold only for integers.
  };

  /// A theory whose atoms are variables of `solver`, which must not move. It still has to be attached.
  explicit LinearArithmetic(Solver& solver);
  ~LinearArithmetic() override;

  /// Creates a rational variable.
  NumVar new_var();
  /// Creates a variable. To decide integer ones, the theory makes atoms of its own during search.
  NumVar new_var(Domain domain);
  /// The literal of `term relation bound`. Atoms that are equal up to a factor get the same literal, opposite
  /// ones its negation. The bound of a term over integer variables alone is rounded.
  Lit atom(LinearTerm term, Relation relation, const Rational& bound);

  /// The least value of `term` under the enforced atoms that are true in the model, with integer variables relaxed
  /// to rationals, or nothing if it has no lower bound. `delta` is 1 if the value can only be approached, and else
  /// 0. Valid as long as `value`, which it keeps.
  [[nodiscard]] std::optional<DeltaValue> minimum(const LinearTerm& term);
  /// The work so far.
  [[nodiscard]] const Statistics& statistics() const;

 private:
  class Impl;
  [[nodiscard]] Core& core() const override;

  std::unique_ptr<Impl> impl_;
};

}  // namespace graft
