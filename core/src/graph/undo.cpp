// Undoing chunks (algorithm 2 of the paper), and filing what survives.
//
// The invariant. Each true literal is recent or filed. If it is filed, then it is propagated, every blocker in the
// watch list of its negation is true, and it is filed under its cross-chunks: its own chunks and those of these
// blockers. (A literal with no cross-chunks is neither: no undo can concern it.)
//
// Why an undo keeps it. The chunks of a literal include those of its premises, so unassigning the members of a
// chunk leaves every reason intact. The members are recent or filed under the chunk, so all are found. What remains
// to be broken is a watch whose false literal stays while its blocker goes, for then the clause may be unit or
// falsified unnoticed. But the blocker was in an undone chunk, so that literal is found as well. Each survivor that
// is found has its watch list read again: it is queued if a blocker is gone, and filed anew if not.
//
// Example: under the decisions w and x, the clause (y ~w ~x) implies y, and is watched by y and by ~x with blocker
// y. So x is filed under the chunks of x and of y, which include that of w. Undoing w unassigns y, finds x, and
// queues it. Propagation then moves the watch from ~x to ~w.

#include <algorithm>

#include "graph/graph_trail.hpp"

namespace graft::core {

void GraphTrail::undo(std::span<const Chunk> chunks) {
  weigh();
  Assignment& assignment = state_.assignment;
  GRAFT_ASSERT(std::all_of(chunks.begin(), chunks.end(), [&](Chunk chunk) { return table_.is_taken(chunk); }));
  to_undo_.assign(chunks.begin(), chunks.end());
  table_.add_dependants(to_undo_);
  scratch_.clear();
  for (const Chunk chunk : to_undo_) scratch_.add(chunk);

  found_.clear();
  const std::size_t visits = index_.extract(to_undo_, found_) + recent_.literals.size();
  if (!chunks.empty()) state_.stats.trail_visits += visits;

  const std::size_t undone_before = assignment.journal().undone.size();
  const std::size_t once_propagated = std::max(recent_.head, recent_.requeued_end);
  survivors_.clear();
  still_waiting_.clear();
  unassign_members(found_, survivors_);
  unassign_members(LitSpan(recent_.literals).first(once_propagated), survivors_);
  unassign_members(LitSpan(recent_.literals).subspan(once_propagated), still_waiting_);
  const LitSpan undone = LitSpan(assignment.journal().undone).subspan(undone_before);
  weights_.take_off(undone);
  state_.stats.unassignments += undone.size();

  for (const Chunk chunk : to_undo_) {
    state_.missed.forget(table_.decision(chunk));
    if (table_.is_group(chunk)) groups_.remove(chunk);
    table_.close(chunk);
    assignment.note_undone(chunk);
  }
  pending_merges_.clear();
  requeue_or_file_survivors();
  sets_.collect_garbage(assignment);
}

[[gnu::flatten]] void GraphTrail::unassign_members(LitSpan literals, std::vector<Lit>& survivors) {
  Assignment& assignment = state_.assignment;
  for (const Lit lit : literals) {
    if (!sets_.intersects(sets_[lit], scratch_)) {
      survivors.push_back(lit);
    } else if (assignment.is_true(lit)) {  // A literal can be filed more than once.
      assignment.unassign(lit);
    }
  }
}

[[gnu::flatten]] void GraphTrail::requeue_or_file_survivors() {
  std::vector<Lit>& queue = recent_.literals;
  queue.clear();
  for (const Lit lit : still_waiting_) handled_[lit.var()] = 1;
  for (const Lit lit : survivors_) {
    if (std::exchange(handled_[lit.var()], 1) == 0 && !file(lit)) queue.push_back(lit);
  }
  for (const Lit lit : survivors_) handled_[lit.var()] = 0;
  for (const Lit lit : still_waiting_) handled_[lit.var()] = 0;

  recent_.head = 0;
  recent_.requeued_end = queue.size();
  queue.insert(queue.end(), still_waiting_.begin(), still_waiting_.end());
  weighed_ = queue.size();
}

/// Files a literal under its cross-chunks. Returns false instead if one of its blockers is gone, which is
/// exactly when it must be propagated again.
bool GraphTrail::file(Lit lit) {
  const Assignment& assignment = state_.assignment;
  const WatchList& list = state_.watches[~lit];
  state_.watches.add_ticks(list.size());
  ChunkAccumulator& cross_chunks = index_.open_chunks();
  std::uint64_t first_word = 0;
  std::uint64_t tail_signature = 0;
  Tail last_tail = Tail::none;
  const auto add_chunks_of = [&](Lit other) {
    if (!assignment.is_true(other)) return false;
    const LiteralChunks& set = sets_[other];
    first_word |= set.first_word;
    if (set.tail != last_tail && set.tail != Tail::none) {
      last_tail = set.tail;
      tail_signature |= sets_.signature(set.tail);
      for (const ChunkWord word : sets_.words(set.tail)) cross_chunks.add(word);
    }
    return true;
  };

  add_chunks_of(lit);
  for (const Lit other : list.binaries()) {
    if (!add_chunks_of(other)) return false;
  }
  for (const Watch& watch : list.watches()) {
    if (!add_chunks_of(watch.blocker)) return false;
  }
  cross_chunks.add_first_word(first_word);
  if ((first_word | tail_signature) != 0) index_.file(lit, first_word | tail_signature);
  return true;
}

}  // namespace graft::core
