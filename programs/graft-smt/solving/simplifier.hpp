#pragma once

#include <optional>
#include <vector>

#include "solving/definitions.hpp"
#include "solving/patience.hpp"
#include "terms/rewriter.hpp"

namespace graft::smt {

/// Brings assertions into the normal form of `Rewriter`, with defined constants replaced.
class Simplifier {
 public:
  Simplifier(Terms& terms, Patience& patience);

  /// Simplifies formulas that hold for good, and returns their conjuncts. It may define constants.
  std::vector<Term> simplify_facts(TermSpan formulas);
  /// A term that is equivalent, given the facts.
  Term simplify(Term term);

  [[nodiscard]] const Definitions& definitions() const { return definitions_; }

 private:
  void list_inputs(Term term, TermList& inputs) const;
  Term build(Term term, TermSpan inputs);

  Terms& terms_;
  Patience& patience_;
  Rewriter rewriter_;
  TermTable<std::optional<Term>> simplified_;
  Definitions definitions_;
};

/// The conjuncts of all formulas, from left to right. A shared conjunction is opened once.
[[nodiscard]] std::vector<Term> split_conjunctions(const Terms& terms, TermSpan formulas);

}  // namespace graft::smt
