#include "trail/root_propagation.hpp"

#include <graft/detail/invariant.hpp>
#include <utility>

namespace graft::core {

bool RootPropagation::visit_newly_fixed() {
  const std::vector<Lit>& fixed = state_.assignment.fixed();
  // With no decision, all true literals are fixed already.
  if (trail_.num_chunks() == 0) visited_ = fixed.size();
  // Fixing asks for weights, which may throw, so a literal counts as visited only afterwards.
  for (; visited_ < fixed.size(); ++visited_) visit(~fixed[visited_]);
  return std::exchange(changed_, false);
}

void RootPropagation::visit(Lit falsified) {
  WatchList& list = state_.watches[falsified];
  units_.assign(list.binaries().begin(), list.binaries().end());
  Watch* kept = list.watches().data();
  for (const Watch watch : list.watches()) {
    if (!move_watch(falsified, watch)) *kept++ = watch;
  }
  list.truncate_watches(kept);

  for (const Lit unit : units_) {
    GRAFT_ASSERT(state_.assignment.is_true(unit));
    if (state_.assignment.is_fixed(unit)) continue;
    changed_ = true;
    trail_.fix(unit);
  }
}

/// Returns false if the watch stays: the clause then has a fixed true literal, or adds one to `units_`.
bool RootPropagation::move_watch(Lit falsified, Watch watch) {
  const Assignment& assignment = state_.assignment;
  if (assignment.is_fixed(watch.blocker)) return false;
  const Clause clause = state_.arena[watch.ref];
  if (clause[0] == falsified) std::swap(clause[0], clause[1]);
  Lit* const replacement = best_replacement(clause);
  if (assignment.is_fixed(~*replacement)) {
    units_.push_back(clause[0]);
    return false;
  }
  std::swap(clause[1], *replacement);
  state_.watches[clause[1]].add({clause[0], watch.ref});
  if (assignment.is_false(clause[1]) && !assignment.is_fixed(clause[0])) {
    // The old blocker was true, and only the first literal is left to be that.
    GRAFT_ASSERT(assignment.is_true(clause[0]));
    trail_.note_unit_clause(clause[0], clause[1], Reason::clause(watch.ref));
    changed_ = true;
  }
  return true;
}

/// An unwatched literal that is not false, or else the one with the highest level.
Lit* RootPropagation::best_replacement(Clause clause) const {
  const Assignment& assignment = state_.assignment;
  Lit* const first = clause.begin() + 2;
  Lit* latest = first;
  const std::uint32_t size = clause.size() - 2;
  for (std::uint32_t i = 0; i < size; ++i) {
    const std::uint32_t place = (clause.search_start() + i) % size;
    if (!assignment.is_false(first[place])) {
      clause.set_search_start(place);
      return first + place;
    }
    if (assignment.level(first[place]) > assignment.level(*latest)) latest = first + place;
  }
  return latest;
}

}  // namespace graft::core
