#pragma once

#include <functional>

#include "terms/ite_lifter.hpp"
#include "terms/linear.hpp"
#include "terms/traversal.hpp"

namespace graft::smt {

/// Which equations between numbers stay atoms, for congruence closure to see. The others become two bounds.
enum class KeptEquations : std::uint8_t {
  none,
  offsets,  ///< Those whose sides are `c` or `x + c`.
  all
};

/// A linear term as `scale * sum + offset`, where `sum` is what normal atoms compare with a number.
struct ScaledSum {
  Rational scale;
  TermId sum;
  Rational offset;
};

/// Builds terms in normal form from arguments in normal form, looking one step deep.
///
/// In normal form, no Boolean constant is an argument of a connective, and commutative arguments are sorted.
/// `at_most` compares a number with a sum of leaves that have coprime whole coefficients; the sum is an Int if all
/// its leaves are. Equal linear terms are the same term where they are arguments of a function.
class Rewriter {
 public:
  explicit Rewriter(TermStore& terms) : terms_(terms), linearizer_(terms), lifter_(terms, *this) {}

  /// From now on. It changes the form of the results, not their meaning.
  void keep_equations(KeptEquations kept) { kept_ = std::max(kept_, kept); }
  /// Whether any atom so far is beyond difference logic.
  [[nodiscard]] bool made_general_atom() const { return made_general_atom_; }
  /// Whether the problem orders numbers: it has a bound other than from `bound`, or an objective.
  [[nodiscard]] bool has_order() const { return has_order_; }
  void note_order() { has_order_ = true; }
  Linearizer& linearizer() { return linearizer_; }

  TermId conjunction(IdList conjuncts);
  TermId disjunction(IdList disjuncts);
  TermId equal(TermId left, TermId right);
  /// `left <= right`.
  TermId at_most(TermId left, TermId right);
  TermId ite(TermId condition, TermId then, TermId otherwise);
  /// Stays a `distinct` only if it is wide.
  TermId distinct(IdSpan arguments);
  /// A `distinct` as its disequations. `poll` is called for each, and may throw.
  TermId all_pairs_differ(IdSpan arguments, const std::function<void()>& poll);
  /// `left <= right`, about the leaves themselves: no `ite` is lifted.
  TermId bound(TermId left, TermId right) { return bounds(Op::at_most, linearizer_.difference(left, right)); }
  /// Compares `form` with 0 by bounds; `op` is `equal` or `at_most`.
  TermId compare(Op op, LinearForm form);
  /// Like `equal`, for the axioms of an `ite`: it stays about the `ite` itself, and is not lifted.
  TermId defining_equation(TermId ite, TermId branch);
  /// Bounds that an `ite` keeps whatever its conditions are, or `true`.
  TermId range_of(TermId ite);
  /// For a form with at least one summand.
  ScaledSum scaled_sum(LinearForm form);
  /// The one term for all that have the same linear form. Other terms stay as they are.
  TermId canonical(TermId term);
  /// A term like `original`, with other arguments.
  TermId rebuild(TermId original, IdSpan arguments);

 private:
  TermId equivalence(TermId left, TermId right);
  TermId numeric_equation(TermId left, TermId right, bool may_lift);
  TermId bounds(Op op, LinearForm form);
  TermId boolean_ite(TermId condition, TermId then, TermId otherwise);
  TermId upper_bound(TermId sum, const Rational& bound);
  TermId lower_bound(TermId sum, const Rational& bound);
  TermId folded(TermId term);
  TermId rounding(Op op, IdSpan arguments);

  TermStore& terms_;
  Linearizer linearizer_;
  IteLifter lifter_;
  TermSet equated_trees_;  // case trees whose equations are atoms, whatever `kept_` says
  KeptEquations kept_ = KeptEquations::none;
  bool made_general_atom_ = false;
  bool has_order_ = false;
};

}  // namespace graft::smt
