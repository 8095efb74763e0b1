#pragma once

#include <optional>
#include <vector>

#include "preprocess/definitions.hpp"
#include "preprocess/interruption.hpp"
#include "preprocess/rewriter.hpp"

namespace graft::smt {

/// Brings assertions into the normal form of `Rewriter`, with defined constants replaced.
class Simplifier {
 public:
  explicit Simplifier(Engine& engine);

  /// Simplifies formulas that hold for good, and returns their conjuncts. It may define constants.
  std::vector<TermId> simplify_facts(IdSpan formulas);
  /// A term that is equivalent, given the facts.
  TermId simplify(TermId term);

  [[nodiscard]] const Definitions& definitions() const { return definitions_; }

 private:
  void list_inputs(TermId term, IdList& inputs) const;
  TermId build(TermId term, IdSpan inputs);

  TermStore& terms_;
  Rewriter& rewriter_;
  Interruption& interruption_;
  TermTable<std::optional<TermId>> simplified_;
  Definitions definitions_;
};

/// The conjuncts of all formulas, from left to right. A shared conjunction is opened once.
[[nodiscard]] std::vector<TermId> split_conjunctions(const TermStore& terms, IdSpan formulas);

}  // namespace graft::smt
