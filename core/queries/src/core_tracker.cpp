#include <algorithm>
#include <graft/core_tracker.hpp>
#include <optional>
#include <string>
#include <utility>

#include "clause_log.hpp"
#include "refutation.hpp"

namespace graft {
namespace {

/// The logged clauses in a solver of their own, with one selector per tag.
class SelectorProblem {
 public:
  /// Holds the untagged clauses and those of `tags`, which is sorted.
  SelectorProblem(const queries::ClauseLog& log, std::size_t variables, LitSpan assumptions,
                  std::vector<ClauseTag> tags)
      : first_selector_(variables), tags_(std::move(tags)) {
    solver_.ensure_vars(variables + tags_.size());
    for (const Lit lit : assumptions) solver_.add_clause({lit});
    log.for_each([&](std::vector<Lit>& clause, std::optional<ClauseTag> tag) {
      if (tag && !std::binary_search(tags_.begin(), tags_.end(), *tag)) return;
      if (tag) clause.push_back(~selector(*tag));
      solver_.add_clause(clause);
    });
  }

  Core solve(const std::vector<ClauseTag>& enabled, const Limits& limits) {
    std::vector<Lit> selectors;
    selectors.reserve(enabled.size());
    for (const ClauseTag tag : enabled) selectors.push_back(selector(tag));
    Core core{solver_.solve(selectors, limits), {}};
    if (core.result != Result::unsat) return core;
    for (const Lit lit : solver_.failed_assumptions())
      core.tags.push_back(tags_[lit.var().index() - first_selector_]);
    std::sort(core.tags.begin(), core.tags.end());
    return core;
  }

 private:
  [[nodiscard]] Lit selector(ClauseTag tag) const {
    const auto rank = std::lower_bound(tags_.begin(), tags_.end(), tag) - tags_.begin();
    return Var(static_cast<std::uint32_t>(first_selector_ + static_cast<std::size_t>(rank)));
  }

  // Each selector would be a chunk of its own, and there is no theory to spare: a stack is cheaper.
  Solver solver_{Options{.backtrack = Backtracking::ncb, .simplify = false}};
  std::size_t first_selector_;
  std::vector<ClauseTag> tags_;
};

void require_known(const char* call, const Solver& solver, LitSpan assumptions) {
  for (const Lit lit : assumptions) {
    if (lit.var().index() >= solver.num_vars()) {
      throw UsageError(std::string(call) + ": the solver does not know the assumption " + to_string(lit));
    }
  }
}

}  // namespace

class CoreTracker::Log : public ProofListener {
 public:
  void input(LitSpan clause) override { clauses.append(clause, next_tag); }
  void lemma(LitSpan clause) override { clauses.append_once(clause); }

  [[nodiscard]] std::vector<ClauseTag> tags() const {
    std::vector<ClauseTag> all;
    clauses.for_each([&](std::vector<Lit>& /*clause*/, std::optional<ClauseTag> tag) {
      if (tag) all.push_back(*tag);
    });
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  }

  queries::ClauseLog clauses;
  std::optional<ClauseTag> next_tag;
};

CoreTracker::CoreTracker(Solver& solver) : solver_(solver), log_(std::make_unique<Log>()) {
  solver_.add_proof_listener(*log_);
}

CoreTracker::~CoreTracker() { solver_.remove_proof_listener(*log_); }

ClauseStatus CoreTracker::add_clause(LitSpan clause, ClauseTag tag) {
  log_->next_tag = tag;
  try {
    const ClauseStatus status = solver_.add_clause(clause);
    log_->next_tag.reset();
    return status;
  } catch (...) {
    log_->next_tag.reset();
    throw;
  }
}

Core CoreTracker::core(LitSpan assumptions, const Limits& limits) const {
  require_known("core", solver_, assumptions);
  const std::vector<ClauseTag> tags = log_->tags();
  return SelectorProblem(log_->clauses, solver_.num_vars(), assumptions, tags).solve(tags, limits);
}

Core CoreTracker::minimal_core(LitSpan assumptions, const Limits& limits) const {
  Core best = core(assumptions, limits);
  if (best.result != Result::unsat) return best;
  SelectorProblem problem(log_->clauses, solver_.num_vars(), assumptions, best.tags);
  for (const ClauseTag candidate : std::vector(best.tags)) {
    std::vector<ClauseTag> others = best.tags;
    if (std::erase(others, candidate) == 0) continue;
    Core smaller = problem.solve(others, limits);
    if (smaller.result == Result::unsat) best = std::move(smaller);
  }
  return best;
}

Refutation CoreTracker::refutation(LitSpan assumptions, const Limits& limits) const {
  require_known("refutation", solver_, assumptions);
  return queries::refute(log_->clauses, solver_.num_vars(), assumptions, limits);
}

}  // namespace graft
