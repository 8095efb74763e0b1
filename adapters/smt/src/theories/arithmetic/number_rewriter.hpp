#pragma once

#include "preprocess/rewriter.hpp"
#include "theories/arithmetic/ite_lifter.hpp"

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

/// Builds numeric terms and comparisons in normal form.
///
/// In normal form, `at_most` compares a number with a sum of leaves that have coprime whole coefficients; the sum
/// is an Int if all its leaves are. Equal linear terms are the same term where they are arguments of a function.
class NumberRewriter {
 public:
  NumberRewriter(TermStore& terms, Rewriter& connectives)
      : terms_(terms), connectives_(connectives), linearizer_(terms), lifter_(terms, connectives) {}

  /// From now on. It changes the form of the results, not their meaning.
  void keep_equations(KeptEquations kept) { kept_ = std::max(kept_, kept); }
  Linearizer& linearizer() { return linearizer_; }

  /// These four are as in `Plugin`.
  TermId rewrite(TermId original, IdSpan arguments);
  TermId equation(TermId left, TermId right, bool may_lift);
  TermId canonical(TermId term);
  TermId axiom(TermId leaf);
  /// `left <= right`, about the leaves themselves: no `ite` is lifted.
  TermId bound(TermId left, TermId right) { return bounds(Op::at_most, linearizer_.difference(left, right)); }
  /// Compares `form` with 0 by bounds; `op` is `equal` or `at_most`.
  TermId compare(Op op, LinearForm form);
  /// For a form with at least one summand.
  ScaledSum scaled_sum(LinearForm form);

 private:
  TermId ite(TermId condition, TermId then, TermId otherwise);
  /// Bounds that an `ite` keeps whatever its conditions are, or `true`.
  TermId range_of(TermId ite);
  TermId bounds(Op op, LinearForm form);
  TermId upper_bound(TermId sum, const Rational& bound);
  TermId lower_bound(TermId sum, const Rational& bound);
  TermId folded(TermId term);
  TermId rounding(Op op, IdSpan arguments);

  TermStore& terms_;
  Rewriter& connectives_;
  Linearizer linearizer_;
  IteLifter lifter_;
  TermSet equated_trees_;  // case trees whose equations are atoms, whatever `kept_` says
  KeptEquations kept_ = KeptEquations::none;
};

}  // namespace graft::smt
