#include "refutation.hpp"

#include <graft/antecedents.hpp>
#include <utility>

namespace graft::queries {
namespace {

/// With no numbers reserved, clause `n` is step `n - 1`.
struct StepRecorder : AntecedentListener {
  void input(ClauseId /*id*/, LitSpan clause) override {
    steps.push_back({{clause.begin(), clause.end()}, next_tag, {}});
  }

  void derived(ClauseId /*id*/, LitSpan clause, std::span<const ClauseId> antecedents) override {
    ProofStep& step = steps.emplace_back(ProofStep{{clause.begin(), clause.end()}, std::nullopt, {}});
    for (const ClauseId id : antecedents) step.premises.push_back(static_cast<std::size_t>(id) - 1);
    last_derived = steps.size() - 1;
  }

  std::vector<ProofStep> steps;
  std::optional<ClauseTag> next_tag;
  std::size_t last_derived = 0;
};

std::vector<ProofStep> trim(std::vector<ProofStep> steps, std::size_t goal) {
  std::vector<bool> needed(goal + 1);
  needed[goal] = true;
  for (std::size_t i = goal + 1; i-- > 0;) {
    if (!needed[i]) continue;
    for (const std::size_t premise : steps[i].premises) needed[premise] = true;
  }
  std::vector<ProofStep> kept;
  std::vector<std::size_t> new_position(goal + 1);
  for (std::size_t i = 0; i <= goal; ++i) {
    if (!needed[i]) continue;
    for (std::size_t& premise : steps[i].premises) premise = new_position[premise];
    new_position[i] = kept.size();
    kept.push_back(std::move(steps[i]));
  }
  return kept;
}

}  // namespace

Refutation refute(const ClauseLog& log, std::size_t variables, LitSpan assumptions, const Limits& limits) {
  StepRecorder recorder;
  AntecedentFinder finder(recorder);
  // There is no theory to spare, so a stack is cheaper.
  Solver solver(Options{.backtrack = Backtracking::ncb});
  solver.add_proof_listener(finder);
  solver.ensure_vars(variables);
  for (const Lit lit : assumptions) solver.add_clause({lit});
  log.for_each([&](const std::vector<Lit>& clause, std::optional<ClauseTag> tag) {
    recorder.next_tag = tag;
    solver.add_clause(clause);
  });
  const Result result = solver.solve({}, limits);
  if (result != Result::unsat) return {result, {}};
  return {result, trim(std::move(recorder.steps), recorder.last_derived)};
}

}  // namespace graft::queries
