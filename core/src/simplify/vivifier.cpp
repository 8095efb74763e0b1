#include "simplify/vivifier.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace graft::core {

bool Vivifier::due() const {
  if (state_.epochs.current() == Epoch::opening || !state_.options.simplify || !state_.assumptions.empty())
    return false;
  return static_cast<double>(state_.stats.conflicts - conflicts_) >=
         static_cast<double>(state_.schedule.vivification) * std::sqrt(static_cast<double>(runs_ + 1));
}

void Vivifier::undo_all_and_vivify(const std::function<bool()>& should_stop) {
  Statistics& stats = state_.stats;
  const std::uint64_t limit = stats.propagations + (stats.propagations - propagations_) / 7 + 100;
  ++runs_;
  conflicts_ = stats.conflicts;
  trail_.undo_all();
  for (const Candidate& candidate : schedule()) {
    if (stats.propagations > limit || should_stop() || !propagate_or_undo_all()) break;
    vivify(candidate);
  }
  trail_.undo_all();
  trail_.end_probing();
  inserter_.revisit_conflicts();
  if (state_.conflicts.empty()) database_.sweep();
  propagations_ = stats.propagations;
  state_.log.event("vivified", {{"conflicts", stats.conflicts}, {"shortened", stats.vivified_clauses}});
}

/// The more active half of the good clauses that have not been tried, sorted so that neighbours start alike.
std::vector<Vivifier::Candidate> Vivifier::schedule() {
  constexpr std::uint32_t worst_glue = 6;
  std::vector<std::pair<float, ClauseRef>> ranking;
  for (const ClauseRef ref : database_.forgettable()) {
    const Clause clause = state_.arena[ref];
    if (!clause.garbage() && !clause.vivified() && clause.glue() <= worst_glue) {
      ranking.emplace_back(-clause.activity(), ref);
    }
  }
  std::sort(ranking.begin(), ranking.end());
  ranking.resize((ranking.size() + 1) / 2);

  std::vector<Candidate> candidates;
  std::unordered_map<Lit, std::uint32_t> occurrences;
  for (const auto& [rank, ref] : ranking) {
    const Clause clause = state_.arena[ref];
    candidates.push_back({ref, {clause.begin(), clause.end()}});
    for (const Lit lit : clause) ++occurrences[lit];
  }
  const auto is_commoner = [&](Lit a, Lit b) {
    return std::pair(occurrences[a], a) > std::pair(occurrences[b], b);
  };
  for (Candidate& candidate : candidates)
    std::sort(candidate.literals.begin(), candidate.literals.end(), is_commoner);
  std::stable_sort(candidates.begin(), candidates.end(), [&](const Candidate& a, const Candidate& b) {
    return std::lexicographical_compare(a.literals.begin(), a.literals.end(), b.literals.begin(), b.literals.end(),
                                        is_commoner);
  });
  return candidates;
}

void Vivifier::vivify(const Candidate& candidate) {
  const std::vector<Lit>& literals = candidate.literals;
  state_.arena[candidate.ref].mark_vivified();
  // What was tried for the last clause stays, as far as it serves this one.
  trail_.restart([&](Lit tried) { return std::find(literals.begin(), literals.end(), ~tried) != literals.end(); });
  if (!propagate_or_undo_all()) return;
  if (std::any_of(literals.begin(), literals.end(), [&](Lit lit) { return state_.assignment.is_fixed(lit); }))
    return;
  const std::vector<Lit> needed = needed_literals(literals);
  if (needed.size() < literals.size()) replace(candidate.ref, needed);
}

std::vector<Lit> Vivifier::needed_literals(LitSpan literals) {
  for (const Lit lit : literals) {
    if (state_.assignment.is_false(lit)) continue;
    if (state_.assignment.is_true(lit)) {
      std::vector<Lit> needed = literals_behind({~lit});
      needed.push_back(lit);
      return needed;
    }
    trail_.probe(~lit);
    trail_.propagate();
    if (state_.conflicts.empty()) continue;
    std::vector<Lit> needed = literals_behind(state_.conflicts.front().literals);
    trail_.undo_latest_chunk(~lit);
    inserter_.revisit_conflicts();
    return needed;
  }
  return {literals.begin(), literals.end()};
}

/// The literals of the clause whose falsity leads to that of `falsified`.
std::vector<Lit> Vivifier::literals_behind(LitSpan falsified) {
  std::vector<Lit> literals = analysis_.decisions_behind(falsified);
  for (Lit& lit : literals) lit = ~lit;
  return literals;
}

void Vivifier::replace(ClauseRef ref, LitSpan shorter) {
  if (database_.is_locked(ref)) {
    trail_.undo_all();
    inserter_.revisit_conflicts();
  }
  if (!state_.conflicts.empty()) return;
  const Clause old = state_.arena[ref];
  const std::uint32_t glue = std::clamp(static_cast<std::uint32_t>(shorter.size()) - 1, 1U, old.glue());
  const float activity = old.activity();
  state_.proof.derived(shorter);
  database_.remove(ref);
  const std::size_t stored = database_.forgettable().size();
  inserter_.insert(shorter, glue);
  for (const ClauseRef added : database_.forgettable().subspan(stored)) {
    state_.arena[added].mark_vivified();
    state_.arena[added].set_activity(activity);
  }
  ++state_.stats.vivified_clauses;
}

/// Propagates, and undoes all if that conflicts. Returns false if the formula has turned out unsatisfiable.
bool Vivifier::propagate_or_undo_all() {
  while (!inserter_.refuted()) {
    if (state_.conflicts.empty()) trail_.propagate();
    if (state_.conflicts.empty()) return true;
    if (trail_.num_chunks() == 0) break;
    trail_.undo_all();
    inserter_.revisit_conflicts();
  }
  return false;
}

}  // namespace graft::core
