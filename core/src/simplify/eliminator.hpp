#pragma once

#include <functional>
#include <vector>

#include "simplify/clause_list.hpp"
#include "simplify/occurrence_formula.hpp"

namespace graft::core {

/// One run of bounded variable elimination: a variable's clauses give way to their resolvents if these are no more.
///
/// The removed clauses stay in the proof, because they will return to the search.
class Eliminator {
 public:
  /// All assigned literals must be fixed. The clauses of eliminated variables are appended to `removed`.
  Eliminator(const Assignment& assignment, ProofLog& proof, ClauseList& removed);

  void add(LitSpan clause);
  /// Each run after the first lets an elimination add a few more clauses than it removes.
  void run(std::vector<Var> candidates, std::uint64_t earlier_runs, const std::function<bool()>& should_stop);

  [[nodiscard]] std::span<const Var> eliminated() const { return eliminated_; }
  template <class Visit>
  void for_each_clause(Visit&& visit) const {
    formula_.for_each(visit);
  }

 private:
  using Id = OccurrenceFormula::Id;
  struct Side {
    Id id;
    bool in_gate;
  };

  bool try_to_eliminate(Var var);
  bool find_and_gate(Lit output, std::vector<Side>& with_output, std::vector<Side>& with_negation);
  bool collect_resolvents(Var var, bool has_gate);

  const Assignment& assignment_;
  ProofLog& proof_;
  ClauseList& removed_;
  OccurrenceFormula formula_;
  std::vector<Var> eliminated_;
  std::int64_t steps_ = 0;
  std::size_t extra_clauses_ = 0;

  std::vector<Side> positive_;
  std::vector<Side> negative_;
  ClauseList resolvents_;
  std::vector<Lit> clause_;
  LitTable<std::uint8_t> marked_;
};

}  // namespace graft::core
