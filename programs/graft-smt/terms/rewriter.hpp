#pragma once

#include "terms/linear.hpp"
#include "terms/traversal.hpp"

namespace graft::smt {

/// Builds terms in normal form from arguments in normal form, looking one step deep.
///
/// In normal form, no Boolean constant is an argument of a connective, and commutative arguments are sorted.
/// Numbers are compared only by `at_most` between a number and a sum of leaves with coprime whole coefficients.
class Rewriter {
 public:
  explicit Rewriter(Terms& terms) : terms_(terms), linearizer_(terms) {}

  Term conjunction(TermList conjuncts);
  Term disjunction(TermList disjuncts);
  Term equal(Term left, Term right);
  Term ite(Term condition, Term then, Term otherwise);
  /// Stays a `distinct` only if it is wide and of an uninterpreted sort.
  Term distinct(TermSpan arguments);
  /// Compares `form` with 0; `op` is `equal` or `at_most`.
  Term compare(Op op, LinearForm form, Sort sort);
  /// A term like `original`, with other arguments.
  Term rebuild(Term original, TermSpan arguments);

 private:
  Term equivalence(Term left, Term right);
  Term boolean_ite(Term condition, Term then, Term otherwise);
  Term at_most(Term sum, const Rational& bound);
  Term at_least(Term sum, const Rational& bound);

  Terms& terms_;
  Linearizer linearizer_;
};

}  // namespace graft::smt
