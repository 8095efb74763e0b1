#pragma once

#include "preprocess/interruption.hpp"
#include "terms/rewriter.hpp"

namespace graft::smt {

/// Says, in the words of the theories, what the operators mean that no theory has.
class Axioms {
 public:
  Axioms(TermStore& terms, Rewriter& rewriter, Interruption& interruption)
      : terms_(terms), rewriter_(rewriter), interruption_(interruption) {}

  /// The definition of an `ite` that is no formula, a `div` or a `to_int`.
  TermId of_leaf(TermId leaf);
  /// A formula that implies this `distinct`, or its negation, and can be made true whenever that is.
  TermId of_distinct(TermId formula, bool prefers_pairs);

 private:
  TermId equals_branch(TermId ite, TermId branch, std::size_t depth);

  TermStore& terms_;
  Rewriter& rewriter_;
  Interruption& interruption_;
};

}  // namespace graft::smt
