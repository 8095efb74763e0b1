// Undoing chunks (algorithm 2 of the paper), and filing what survives.

#include "graph/graph_trail.hpp"

namespace graft::core {

void GraphTrail::undo(std::span<const Chunk> chunks) {
  weigh();
  Assignment& assignment = state_.assignment;
  doomed_.assign(chunks.begin(), chunks.end());
  table_.add_dependants(doomed_);
  scratch_.clear();
  for (const Chunk chunk : doomed_) scratch_.add(chunk);

  found_.clear();
  const std::size_t visits = index_.extract(doomed_, found_) + recent_.literals.size();
  if (!chunks.empty()) state_.stats.trail_visits += visits;

  const std::size_t undone_before = assignment.journal().undone.size();
  const std::size_t once_propagated = std::max(recent_.head, recent_.requeued_end);
  survivors_.clear();
  still_waiting_.clear();
  unassign_doomed(found_, survivors_);
  unassign_doomed(LitSpan(recent_.literals).first(once_propagated), survivors_);
  unassign_doomed(LitSpan(recent_.literals).subspan(once_propagated), still_waiting_);
  const LitSpan undone = LitSpan(assignment.journal().undone).subspan(undone_before);
  weights_.take_off(undone);
  state_.stats.unassignments += undone.size();

  for (const Chunk chunk : doomed_) {
    state_.missed.forget(table_.decision(chunk));
    table_.close(chunk);
    assignment.note_undone(chunk);
  }
  pending_merges_.clear();
  requeue_or_file_survivors();
  sets_.tidy(assignment);
}

[[gnu::flatten]] void GraphTrail::unassign_doomed(LitSpan literals, std::vector<Lit>& survivors) {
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

/// Files a literal under its cross-chunks. Returns false instead if a blocker that it rested on is gone, which is
/// exactly when it must be propagated again.
bool GraphTrail::file(Lit lit) {
  const Assignment& assignment = state_.assignment;
  const WatchList& list = state_.watches[~lit];
  ChunkAccumulator& cross_chunks = index_.open_chunks();
  std::uint64_t first_word = 0;
  std::uint64_t tail_signature = 0;
  Tail last_tail = Tail::none;
  const auto rest_on = [&](Lit support) {
    if (!assignment.is_true(support)) return false;
    const LiteralChunks& set = sets_[support];
    first_word |= set.first_word;
    if (set.tail != last_tail && set.tail != Tail::none) {
      last_tail = set.tail;
      tail_signature |= sets_.signature(set.tail);
      for (const ChunkWord word : sets_.words(set.tail)) cross_chunks.add(word);
    }
    return true;
  };

  rest_on(lit);
  for (const Lit other : list.binaries()) {
    if (!rest_on(other)) return false;
  }
  for (const Watch& watch : list.watches()) {
    if (!rest_on(watch.blocker)) return false;
  }
  cross_chunks.add_first_word(first_word);
  if ((first_word | tail_signature) != 0) index_.file(lit, first_word | tail_signature);
  return true;
}

}  // namespace graft::core
