#include "clauses/clause_database.hpp"

#include <cmath>
#include <utility>

namespace graft::core {
namespace {

/// Clauses up to this glue stay for good.
constexpr std::uint32_t core_glue = 2;
/// Clauses up to this glue stay as long as they are used between two reductions.
std::uint32_t middle_glue(const State& state) {
  return state.is_theory_driven() || state.epochs.current() != Epoch::opening ? 6 : 3;
}

std::uint64_t reduction_interval(const State& state, std::uint64_t reductions) {
  std::uint64_t base =
      state.epochs.current() == Epoch::opening ? state.schedule.opening_reduction : state.schedule.later_reduction;
  if (state.is_theory_driven()) base = state.schedule.theory_reduction;
  return static_cast<std::uint64_t>(static_cast<double>(base) * std::sqrt(static_cast<double>(reductions + 1)));
}

/// Activity is the better guide to the next few thousand conflicts, and glue and size to a long solve.
float usefulness(const State& state, Clause clause) {
  if (state.epochs.current() == Epoch::opening) return clause.activity();
  return -static_cast<float>(clause.glue() * 1000 + clause.size());
}

void sort_and_deduplicate(std::vector<Lit>& literals) {
  std::sort(literals.begin(), literals.end());
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
}

}  // namespace

ClauseDatabase::ClauseDatabase(State& state) : state_(state), next_reduction_(reduction_interval(state, 0)) {}

Reason ClauseDatabase::add(LitSpan literals, std::uint32_t glue) {
  ++num_added_;
  if (literals.size() == 2) {
    state_.watches.watch_binary(literals[0], literals[1]);
    return Reason::binary(literals[1]);
  }
  const ClauseRef ref = state_.arena.add(literals, glue);
  state_.watches.watch(ref, literals[0], literals[1]);
  if (glue != 0) {
    forgettable_.push_back(ref);
    bump(state_.arena[ref]);
  }
  return Reason::clause(ref);
}

void ClauseDatabase::bump(Clause clause) {
  constexpr float ceiling = 1e20F;
  clause.set_used(true);
  clause.set_activity(clause.activity() + increment_);
  if (increment_ < ceiling) return;
  for (const ClauseRef ref : forgettable_)
    state_.arena[ref].set_activity(state_.arena[ref].activity() / increment_);
  increment_ = 1;
}

bool ClauseDatabase::is_locked(ClauseRef ref) const {
  const Lit first = state_.arena[ref][0];
  return state_.assignment.rests_on(first, Reason::clause(ref)) || state_.missed.of(first) == Reason::clause(ref);
}

void ClauseDatabase::reduce() {
  discard_least_useful();
  sweep();
  // Short solves have no use for ever more clauses, which would only make each slower than the last.
  reductions_ += state_.epochs.is_long_solve() ? 1 : 0;
  next_reduction_ = state_.stats.conflicts + reduction_interval(state_, reductions_);
  state_.log.event("reduced", {{"conflicts", state_.stats.conflicts},
                               {"forgettable", forgettable_.size()},
                               {"fixed", state_.assignment.fixed().size()}});
}

void ClauseDatabase::mark_deleted(Clause clause) {
  state_.proof.derive_units(state_.assignment.fixed());
  state_.proof.deleted(clause.literals());
  state_.stats.deleted_clauses += clause.forgettable() ? 1 : 0;
  state_.arena.discard(clause);
}

void ClauseDatabase::discard(Clause clause) {
  mark_deleted(clause);
  stale_lists_.insert(stale_lists_.end(), {clause[0], clause[1]});
}

void ClauseDatabase::remove(ClauseRef ref) {
  GRAFT_ASSERT(!is_locked(ref));
  const Clause clause = state_.arena[ref];
  state_.watches.unwatch(ref, clause[0], clause[1]);
  mark_deleted(clause);
}

void ClauseDatabase::delete_satisfied() {
  const Assignment& assignment = state_.assignment;
  const LitSpan newly_fixed = LitSpan(assignment.fixed()).subspan(fixed_at_last_scan_);
  fixed_at_last_scan_ = assignment.fixed().size();
  ticks_at_last_scan_ = state_.watches.ticks();

  const auto is_fixed = [&](Lit lit) { return assignment.is_fixed(lit); };
  state_.arena.for_each([&](ClauseRef ref, Clause clause) {
    if (std::any_of(clause.begin(), clause.end(), is_fixed) && !is_locked(ref)) discard(clause);
  });
  erase_satisfied_binaries(newly_fixed);
  sweep();
  for (const Lit lit : newly_fixed) {
    state_.watches[lit].free_if_empty();
    state_.watches[~lit].free_if_empty();
  }
}

void ClauseDatabase::erase_satisfied_binaries(LitSpan newly_fixed) {
  std::vector<Lit> partners;
  for (const Lit lit : newly_fixed) {
    state_.watches[lit].erase_binaries_if([&](Lit other) {
      partners.push_back(other);
      return true;
    });
  }
  sort_and_deduplicate(partners);
  binaries_in_last_scan_ = 0;
  for (const Lit lit : partners) {
    binaries_in_last_scan_ += state_.watches[lit].binaries().size();
    state_.watches[lit].erase_binaries_if([&](Lit other) { return state_.assignment.is_fixed(other); });
  }
}

void ClauseDatabase::discard_least_useful() {
  std::vector<std::pair<float, ClauseRef>> candidates;
  for (const ClauseRef ref : forgettable_) {
    const Clause clause = state_.arena[ref];
    const bool protected_by_glue = clause.glue() <= (clause.used() ? middle_glue(state_) : core_glue);
    clause.set_used(false);
    if (!clause.garbage() && !protected_by_glue && !is_locked(ref)) {
      candidates.emplace_back(usefulness(state_, clause), ref);
    }
  }
  std::sort(candidates.begin(), candidates.end());
  candidates.resize(candidates.size() / 2);
  for (const auto& [rating, ref] : candidates) discard(state_.arena[ref]);
}

void ClauseDatabase::sweep() {
  GRAFT_ASSERT(state_.conflicts.empty());
  ClauseArena& arena = state_.arena;
  sort_and_deduplicate(stale_lists_);
  for (const Lit lit : stale_lists_) {
    state_.watches[lit].erase_watches_if([&](Watch watch) { return arena[watch.ref].garbage(); });
  }
  stale_lists_.clear();
  std::erase_if(forgettable_, [&](ClauseRef ref) { return arena[ref].garbage(); });
  if (arena.garbage_cells() * 5 > arena.cells()) compact();
}

void ClauseDatabase::compact() {
  ClauseArena& arena = state_.arena;
  // Only the lists that have a clause are visited, as there may be far more variables than clauses left.
  std::vector<Lit> watched;
  is_watched_.grow(state_.assignment.num_vars(), 0);
  arena.compact([&] {
    // Clauses only move down, so a new address is never mistaken for that of a later clause.
    arena.for_each([&](ClauseRef ref, Clause clause) {
      const Reason old = Reason::clause(ref);
      const Reason moved = Reason::clause(clause.moved_to());
      if (state_.assignment.rests_on(clause[0], old)) state_.assignment.move_reason(clause[0], moved);
      if (state_.missed.of(clause[0]) == old) state_.missed.remember(clause[0], moved);
      for (const Lit lit : {clause[0], clause[1]}) {
        if (std::exchange(is_watched_[lit], 1) == 0) watched.push_back(lit);
      }
    });
    for (const Lit lit : watched) {
      is_watched_[lit] = 0;
      for (Watch& watch : state_.watches[lit].watches()) watch.ref = arena[watch.ref].moved_to();
    }
    for (ClauseRef& ref : forgettable_) ref = arena[ref].moved_to();
  });
}

void ClauseDatabase::clear() {
  for (WatchList& list : state_.watches.cells()) list.clear();
  state_.arena = {};
  forgettable_.clear();
  stale_lists_.clear();
}

}  // namespace graft::core
