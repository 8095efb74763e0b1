#pragma once

#include <functional>
#include <optional>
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

  /// Needs an empty queue.
  virtual void decide(Lit lit) = 0;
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
  /// Undoes all decisions above `level`.
  virtual void backtrack(Level level) = 0;
  /// Undoes every decision, assumptions too.
  void undo_all() { backtrack(0); }
  /// Undoes the latest chunk of a true literal that is not fixed.
  virtual void undo_latest_chunk(Lit lit) = 0;
  /// Undoes the decisions that `keep` rejects, and on a stack the later ones. Assumptions stay where they can.
  virtual void restart(const std::function<bool(Lit decision)>& keep) = 0;
  /// The highest level up to which `keep` accepts every decision.
  [[nodiscard]] virtual Level kept_prefix(const std::function<bool(Lit decision)>& keep) const = 0;
  /// Amortised clean-ups. May report the ids of fixed decisions as undone, but unassigns nothing. Needs an empty
  /// queue.
  virtual void tidy() {}
  /// Whether a repair can replace an early decision, and so does some of the work of a restart.
  [[nodiscard]] virtual bool undoes_early_decisions() const { return false; }

  /// The number of live chunks.
  [[nodiscard]] virtual std::size_t num_chunks() const = 0;
  /// Whether an id names a chunk that has not been undone.
  [[nodiscard]] virtual bool is_live(Chunk chunk) const = 0;
  /// The chunks of assigned literals.
  [[nodiscard]] virtual ChunkSet chunks(LitSpan literals) = 0;
  /// Of an assigned literal that is not fixed.
  [[nodiscard]] virtual Chunk latest_chunk(Lit lit) const = 0;
  /// The chunk of the latest decision. There must be one.
  [[nodiscard]] virtual Chunk top_chunk() const = 0;
  /// A premise that could go while the deferred literal stays, if there is one.
  [[nodiscard]] virtual std::optional<Lit> outside_bound(Lit lit, LitSpan premises) = 0;

 private:
  bool is_probing_ = false;
};

}  // namespace graft::core
