#pragma once

#include <algorithm>
#include <graft/core_tracker.hpp>
#include <set>
#include <string>

#include "literals.hpp"

namespace graft::test {

/// Resolves the last premise with the others, from back to front.
inline std::set<Lit> resolve_premises(const Refutation& proof, const ProofStep& step) {
  const std::vector<Lit>& last = proof.steps.at(step.premises.back()).clause;
  std::set<Lit> resolvent(last.begin(), last.end());
  for (auto premise = step.premises.rbegin() + 1; premise != step.premises.rend(); ++premise) {
    const std::vector<Lit>& side = proof.steps.at(*premise).clause;
    const auto pivot = std::find_if(side.begin(), side.end(), [&](Lit lit) { return resolvent.contains(~lit); });
    if (pivot == side.end()) continue;
    resolvent.erase(~*pivot);
    std::remove_copy(side.begin(), side.end(), std::inserter(resolvent, resolvent.end()), *pivot);
  }
  return resolvent;
}

/// Checks a refutation of `tagged`, whose tags are their positions, and `untagged`. Returns "" or what is wrong.
inline std::string check_resolution(const Refutation& proof, const IntCnf& tagged, const IntCnf& untagged = {}) {
  if (proof.steps.empty() || !proof.steps.back().clause.empty()) return "the last step is not the empty clause";
  std::set<std::size_t> used;
  for (std::size_t i = 0; i < proof.steps.size(); ++i) {
    const ProofStep& step = proof.steps[i];
    const std::set<Lit> clause(step.clause.begin(), step.clause.end());
    const auto is_clause = [&](const IntClause& numbers) {
      const std::vector<Lit> literals = from_ints(numbers);
      return std::set(literals.begin(), literals.end()) == clause;
    };
    if (step.tag) {
      if (!is_clause(tagged.at(static_cast<std::size_t>(*step.tag)))) return "a tag names another clause";
    } else if (step.premises.empty()) {
      if (std::none_of(untagged.begin(), untagged.end(), is_clause)) return "a clause comes from nowhere";
    } else {
      if (*std::max_element(step.premises.begin(), step.premises.end()) >= i) return "a premise is not earlier";
      const std::set<Lit> resolvent = resolve_premises(proof, step);
      if (!std::includes(clause.begin(), clause.end(), resolvent.begin(), resolvent.end()))
        return "a step is wrong";
    }
    used.insert(step.premises.begin(), step.premises.end());
  }
  return used.size() + 1 == proof.steps.size() ? "" : "a step is not needed";
}

}  // namespace graft::test
