// Undoing chunks (algorithm 2 of the paper), and filing what survives.
//
// The invariant. Each true literal is recent or filed. If it is filed, then it is linked and propagated, every
// blocker in the watch list of its negation is true, and it is a watcher of each of those that could go without it.
// These edges are the paper's cross-chunks, kept by literal.
//
// Why an undo keeps it. Following the consequences from a decision finds its whole chunk, so every reason that
// stays is intact. What remains to be broken is a watch whose false literal stays while its blocker goes, for then
// the clause may be unit or falsified unnoticed. If that literal is filed, it is among the blocker's watchers, and
// is queued again. If it is recent, its watch list is read now: it is queued if a blocker is gone, and filed if
// not.
//
// Example: under the decisions w and x, the clause (y ~w ~x) implies y, and is watched by y and by ~x with blocker
// y. So y is a consequence of w and of x, and x is a watcher of y. Undoing w unassigns y, finds x, and queues it.
// Propagation then moves the watch from ~x to ~w.
//
// The levels above `stack_floor_` were decided after the last filing. Undoing all of them from some level on needs
// no edges: as under CB, what came before that level's decision is not concerned, and later survivors are queued
// again.

#include <algorithm>

#include "graph/graph_trail.hpp"

namespace graft::core {

void GraphTrail::undo(std::span<const Level> levels) {
  GRAFT_ASSERT(std::ranges::is_sorted(levels) &&
               std::ranges::all_of(levels, [&](Level one) { return table_.is_live(one); }));
  const bool is_top = !levels.empty() && levels.front() + levels.size() == table_.depth() + 1;
  if (is_top && levels.front() > stack_floor_) return pop_above(levels.front() - 1);
  undo_by_edges(levels);
}

void GraphTrail::backtrack(Level level) {
  if (level >= table_.depth()) return;
  if (level >= stack_floor_) return pop_above(level);
  undo_by_edges(table_.above(level));
}

void GraphTrail::pop_above(Level floor) {
  Assignment& assignment = state_.assignment;
  std::vector<Lit>& literals = recent_.literals;
  const std::size_t start = table_.start(floor + 1);
  if (state_.before_undo) state_.before_undo(state_.above(floor, LitSpan(literals).subspan(start)));
  const std::size_t undone_before = assignment.journal().undone.size();
  const std::size_t once_propagated = std::max(recent_.head, recent_.requeued_end);
  std::size_t kept = start;
  recent_.head = recent_.requeued_end = start;
  for (std::size_t i = start; i < literals.size(); ++i) {
    if (assignment.level(literals[i]) > floor) {
      assignment.unassign(literals[i]);
    } else {
      literals[kept++] = literals[i];
      if (i < once_propagated) recent_.requeued_end = kept;
    }
  }
  state_.stats.trail_visits += literals.size() - start;
  literals.resize(kept);
  linked_ = std::min(linked_, start);
  const LitSpan gone = LitSpan(assignment.journal().undone).subspan(undone_before);
  state_.stats.unassignments += gone.size();
  forget(gone);
  for (Level level = table_.depth(); level > floor; --level) close(level);
  table_.trim();
  stack_floor_ = std::min(stack_floor_, table_.depth());
}

void GraphTrail::undo_by_edges(std::span<const Level> levels) {
  Assignment& assignment = state_.assignment;
  walk(levels);
  const LitSpan gone = dependants_.cone();
  if (state_.before_undo) state_.before_undo(state_.above(0, gone));
  for (const auto [blocker, watcher, is_binary] : unfiled_) {
    if (assignment.is_true(blocker) && assignment.is_true(watcher))
      dependants_.add_watcher(blocker, watcher, is_binary);
  }
  unfiled_.clear();
  for (const Lit lit : gone) {
    if (assignment.level(lit) == 0) {
      dependants_.clear_consequences(lit);
    } else {
      assignment.unassign(lit);
      ++state_.stats.unassignments;
    }
  }
  forget(gone);
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) close(*level);
  table_.trim();
  requeue_or_file_survivors(gone);
  stack_floor_ = table_.depth();
}

void GraphTrail::forget(LitSpan gone) {
  pending_merges_.clear();
  if (!premises_.has_exceptions() && sets_.empty() && !table_.has_attached()) return;
  for (const Lit lit : gone) {
    premises_.forget(lit);
    sets_.forget(lit);
    if (table_.attached(lit)) state_.assignment.note_undone(table_.detach(lit));
  }
}

void GraphTrail::close(Level level) {
  state_.missed.forget(table_.decision(level));
  state_.assignment.note_undone(table_.close(level));
}

[[gnu::flatten]] void GraphTrail::requeue_or_file_survivors(LitSpan gone) {
  const Assignment& assignment = state_.assignment;
  const LitSpan propagated = LitSpan(recent_.literals).first(recent_.head);
  const auto is_unhandled = [&](Lit lit) {
    return assignment.is_true(lit) && !std::exchange(flags_[lit.var()].is_handled, true);
  };
  requeued_.clear();
  std::ranges::copy_if(queue(), std::back_inserter(requeued_), is_unhandled);
  const auto waiting = static_cast<std::ptrdiff_t>(requeued_.size());
  for (const Lit lit : gone) {
    if (assignment.is_true(lit)) continue;
    dependants_.for_each_watcher(lit, [&](Lit watcher, bool is_binary) {
      if (is_binary) return unblocked_binaries_.push_back({lit, watcher});
      if (is_unhandled(watcher)) requeued_.push_back(watcher);
    });
  }
  for (const Lit lit : propagated) {
    if (is_unhandled(lit) && !file(lit)) requeued_.push_back(lit);
  }
  for (const LitSpan handled : {propagated, LitSpan(requeued_)}) {
    for (const Lit lit : handled) flags_[lit.var()].is_handled = false;
  }
  state_.stats.trail_visits += recent_.literals.size();
  std::rotate(requeued_.begin(), requeued_.begin() + waiting, requeued_.end());
  std::swap(recent_.literals, requeued_);
  recent_.head = 0;
  linked_ = recent_.literals.size();
  recent_.requeued_end = linked_ - static_cast<std::size_t>(waiting);
}

/// Makes a literal a watcher of its blockers. Returns false instead if the blocker of a long clause is gone, which
/// is exactly when it must be propagated again.
bool GraphTrail::file(Lit lit) {
  const Assignment& assignment = state_.assignment;
  const WatchList& list = state_.watches[~lit];
  state_.watches.add_ticks(list.size());
  if (!std::ranges::all_of(list.watches(), [&](Watch watch) { return assignment.is_true(watch.blocker); }))
    return false;
  const auto may_go_alone = [&](Lit blocker) {
    const Reason reason = assignment.reason(blocker);
    if (assignment.level(blocker) == 0) return false;
    if (!reason.exists())
      return assignment.level(blocker) != assignment.level(lit) || state_.options.merge != Merging::none;
    return reason != Reason::binary(~lit) || assignment.level(lit) == 0;
  };
  for (const Watch watch : list.watches()) {
    if (may_go_alone(watch.blocker)) dependants_.add_watcher(watch.blocker, lit, false);
  }
  if (std::exchange(flags_[lit.var()].has_filed_binaries, true)) return true;
  for (const Lit other : list.binaries()) {
    if (!assignment.is_true(other)) {
      unblocked_binaries_.push_back({other, lit});
    } else if (may_go_alone(other)) {
      dependants_.add_watcher(other, lit, true);
    }
  }
  return true;
}

}  // namespace graft::core
