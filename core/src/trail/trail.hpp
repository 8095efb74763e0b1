#pragma once

#include <functional>
#include <vector>

#include "base/state.hpp"

namespace graft::core {

/// Knows what depends on which decision: it assigns, propagates and undoes. `Options::backtrack` chooses the kind.
///
/// Its invariant is the paper's: if a watched literal is false and propagated, the watch's blocker is true, and
/// undoing the blocker unassigns or requeues the watched literal (or, in the stack modes, implies the blocker
/// again).
class Trail {
 public:
  Trail() = default;
  virtual ~Trail() = default;
  Trail(const Trail&) = delete;
  Trail& operator=(const Trail&) = delete;

  virtual void grow(std::size_t variables) = 0;

  /// Needs an empty queue.
  virtual void decide(Lit lit) = 0;
  /// Like `decide`, for an assumption.
  virtual void assume(Lit lit) { decide(lit); }
  /// Decides a literal only to see what follows. The theories must not hear of it, so the caller undoes it again.
  void probe(Lit lit) {
    is_probing_ = true;
    decide(lit);
  }
  /// All probes have been undone.
  void end_probing() { is_probing_ = false; }
  [[nodiscard]] bool is_probing() const { return is_probing_; }

  /// Assigns a literal in the chunks of its reason; with no reason, as fixed.
  virtual void imply(Lit lit, Reason reason) = 0;
  /// Assigns a literal in the given live chunks, as its reason is deferred.
  virtual void imply_within(Lit lit, Reason reason, const ChunkSet& bound) = 0;
  /// The same, in the chunks of a true literal that is not fixed.
  virtual void imply_beside(Lit lit, Reason reason, Lit sibling) = 0;
  /// Makes a true literal fixed without undoing anything.
  virtual void fix(Lit lit) = 0;
  /// A clause was just watched by `lit`, its only true literal, and by `watch`, its latest false one.
  virtual void note_unit_clause(Lit lit, Lit watch, Reason clause) = 0;

  /// Propagates the queue, and adds the clauses that it falsifies to `State::conflicts`.
  virtual void propagate() = 0;
  /// The true literals that are not propagated.
  [[nodiscard]] virtual LitSpan queue() const = 0;
  /// Brings the weights that have changed up to date. May call a theory, and changes nothing else.
  virtual void weigh() = 0;
  /// Does the indexing that the next undo would begin with. May call a theory for weights; undoes nothing.
  virtual void index_recent() {}

  /// Undoes the latest chunk of a true literal that is not fixed.
  virtual void undo_latest_chunk(Lit lit) = 0;
  /// Undoes as little as it can towards unassigning a true literal, sparing assumptions. Returns false if the
  /// literal rests on assumptions alone.
  virtual bool undo_to_free(Lit lit) = 0;
  /// Undoes the decisions that `keep` rejects, and on a stack the later ones. Assumptions stay where they can.
  virtual void restart(const std::function<bool(Lit decision)>& keep) = 0;
  /// Undoes every decision, assumptions too.
  virtual void undo_all() = 0;
  /// Whether it asks for `undo_all`, to renumber its levels or to regroup the assumptions.
  [[nodiscard]] virtual bool needs_full_restart() const { return false; }
  /// Reports the ids of fixed decisions as undone, once nothing can be filed under them. Unassigns nothing.
  virtual void free_fixed_chunks() {}

  /// Whether a repair can replace an early decision, and so does some of the work of a restart.
  [[nodiscard]] virtual bool undoes_early_decisions() const { return false; }
  /// Takes over from another trail. There is no decision, and all is propagated.
  virtual void resume() {}

  // Only graph backtracking lets assumptions share chunks; see `AssumptionGroups`.
  virtual void begin_solve() {}
  [[nodiscard]] virtual bool wants_assumption_groups() const { return false; }
  [[nodiscard]] virtual bool has_assumption_groups() const { return false; }
  /// Must come before the first repair of a solve.
  virtual void undo_outdated_groups() {}
  /// Whether there are groups, and only assumptions are behind the conflict. It can then not be repaired.
  [[nodiscard]] virtual bool refutes_assumptions(LitSpan /*conflict*/) { return false; }

  /// The number of live chunks.
  [[nodiscard]] virtual std::size_t num_chunks() const = 0;
  /// Whether an id names a chunk that has not been undone.
  [[nodiscard]] virtual bool is_live(Chunk chunk) const = 0;
  /// The chunks of assigned literals.
  [[nodiscard]] virtual ChunkSet chunks(LitSpan literals) = 0;
  /// Whether a true literal is the one that all others of some chunk depend on.
  [[nodiscard]] virtual bool starts_chunk(Lit lit) const = 0;
  /// Whether undoing `premise` always undoes `lit`.
  [[nodiscard]] virtual bool covers(Lit lit, Lit premise) = 0;

 private:
  bool is_probing_ = false;
};

/// The trail that is in use, which `Fallback` may change between two steps of the search.
class ActiveTrail {
 public:
  explicit ActiveTrail(Trail& trail) : trail_(&trail) {}

  void change_to(Trail& trail) { trail_ = &trail; }
  Trail* operator->() const { return trail_; }
  Trail& operator*() const { return *trail_; }

 private:
  Trail* trail_;
};

}  // namespace graft::core
