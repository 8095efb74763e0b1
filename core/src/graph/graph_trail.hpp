#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "graph/chunk_sets.hpp"
#include "graph/dependants.hpp"
#include "trail/trail.hpp"
#include "trail/unit_propagation.hpp"

namespace graft::core {

/// The trail of graph backtracking: any chunk can be undone, in time that follows what it takes with it. Here a
/// chunk is named by the level of its decision.
///
/// It keeps no sets. A literal has only its level, as under CB, and while only the latest decisions are undone, the
/// trail is CB's stack and costs no more. Independence is paid for when it is used: to weigh or undo an earlier
/// chunk, the *recent* literals are *linked* to their premises, and those that survive are *filed* under their
/// blockers. undo.cpp has the invariant.
class GraphTrail final : public Trail {
 public:
  explicit GraphTrail(State& state) : state_(state) {}

  /// Algorithm 2 of the paper. The levels are live and ascending.
  void undo(std::span<const Level> levels);
  /// Links and files all recent literals now, so that the next undo need not.
  void file_recent() { undo_by_edges({}); }
  /// Whether restarts treat the trail as a stack.
  void act_as_stack(bool as_stack) { acts_as_stack_ = as_stack; }

  /// Visits the literals of these chunks while `go_on` returns true, and returns whether that was all. Until the
  /// next call, `dependants().cone()` has them, and the ghosts on the way.
  template <class GoOn>
  bool walk(std::span<const Level> levels, GoOn go_on) {
    link();
    dependants_.begin_cone();
    const std::uint64_t before = dependants_.steps();
    const bool is_complete = std::ranges::all_of(levels, [&](Level level) {
      return dependants_.extend_cone(table_.decision(level),
                                     [&](Lit lit) { return state_.assignment.level(lit) == 0 || go_on(lit); });
    });
    state_.stats.trail_visits += levels.size() + dependants_.steps() - before;
    return is_complete;
  }
  void walk(std::span<const Level> levels) {
    walk(levels, [](Lit) { return true; });
  }

  [[nodiscard]] bool is_assumed(Level level) const { return state_.assumptions.contains(table_.decision(level)); }
  /// The chunks of a reason's false literals, if they are all false and none is in `implied`.
  [[nodiscard]] std::optional<std::vector<Level>> chunks_implying(Level implied, Reason reason);
  /// About how many literals a stack would undo to get back to `level`.
  [[nodiscard]] double size_above(Level level) const;
  [[nodiscard]] const ChunkTable& table() const { return table_; }
  [[nodiscard]] const Premises& premises() const { return premises_; }
  [[nodiscard]] const ChunkSets& sets() const { return sets_; }
  [[nodiscard]] const Dependants& dependants() const { return dependants_; }
  /// Whether `propagate` has binary clauses to look at, apart from the queue.
  [[nodiscard]] bool has_unblocked_binaries() const { return !unblocked_binaries_.empty(); }

  void decide(Lit lit) override;
  void imply(Lit lit, Reason reason) override { assign(lit, reason, state_.level(reason)); }
  void imply_within(Lit lit, Reason reason, const ChunkSet& bound) override;
  void imply_beside(Lit lit, Reason reason, Lit sibling) override { imply_resting_on(lit, reason, {sibling}); }
  void fix(Lit lit) override;
  void note_unit_clause(Lit lit, Lit watch, Reason clause) override;
  void propagate() override;
  [[nodiscard]] LitSpan queue() const override { return recent_.waiting(); }
  void backtrack(Level level) override;
  void undo_latest_chunk(Lit lit) override;
  void restart(const std::function<bool(Lit)>& keep) override;
  void tidy() override;
  [[nodiscard]] bool undoes_early_decisions() const override { return !acts_as_stack_; }
  [[nodiscard]] Level kept_prefix(const std::function<bool(Lit)>& keep) const override;
  [[nodiscard]] std::size_t num_chunks() const override { return table_.num_chunks(); }
  [[nodiscard]] bool is_live(Chunk chunk) const override { return table_.is_taken(chunk); }
  [[nodiscard]] ChunkSet chunks(LitSpan literals) override { return sets_.of(literals); }
  [[nodiscard]] Chunk latest_chunk(Lit lit) const override { return table_.chunk(state_.assignment.level(lit)); }
  [[nodiscard]] Chunk top_chunk() const override { return table_.chunk(table_.depth()); }
  [[nodiscard]] std::optional<Lit> outside_bound(Lit lit, LitSpan premises) override {
    return sets_.outside_bound(lit, premises);
  }

 private:
  template <bool Merges>
  struct Policy;

  /// A watch of `~watcher` that has `blocker` as its blocker.
  struct Blocking {
    Lit blocker;
    Lit watcher;
    bool is_binary = true;
  };
  struct Flags {
    bool has_filed_binaries = false;
    /// Within one undo: it has been queued or filed.
    bool is_handled = false;
  };

  void assign(Lit lit, Reason reason, Level level) {
    state_.assignment.assign(lit, reason, level);
    recent_.literals.push_back(lit);
    __builtin_prefetch(&state_.watches[~lit]);
  }
  void imply_resting_on(Lit lit, Reason reason, std::vector<Lit> owners);
  void revisit_binaries();
  void link() {
    if (linked_ < recent_.literals.size()) link_recent();
  }
  void link_recent();

  // undo.cpp
  void pop_above(Level floor);
  void undo_by_edges(std::span<const Level> levels);
  void forget(LitSpan gone);
  void close(Level level);
  void requeue_or_file_survivors(LitSpan gone);
  bool file(Lit lit);

  // merging.cpp
  void note_missed(Lit decision, Reason reason);
  void merge_pending();
  [[nodiscard]] bool can_merge(Level level, Reason reason);
  void merge(Level level, Reason reason);

  // fixing.cpp
  void free_fixed_chunks();
  void close_gaps();

  State& state_;
  ChunkTable table_;
  Premises premises_{state_};
  ChunkSets sets_{state_, table_, premises_};
  Dependants dependants_{state_.assignment};
  bool acts_as_stack_ = false;

  PropagationQueue recent_;
  /// The recent literals before this place are linked.
  std::size_t linked_ = 0;
  /// The levels above this one form a stack: nothing that is filed concerns them.
  Level stack_floor_ = 0;
  /// Watches that were made after their watcher may have been filed.
  std::vector<Blocking> unfiled_;
  /// Binary clauses whose blocker has gone while the watcher stays.
  std::vector<Blocking> unblocked_binaries_;
  VarTable<Flags> flags_;
  std::vector<Lit> requeued_;

  std::vector<std::pair<Lit, Reason>> pending_merges_;
  std::uint64_t merging_steps_ = 0;
  /// The chunks of decisions that have become fixed. Some may have been undone since.
  std::vector<Chunk> fixed_chunks_;
  std::size_t free_fixed_at_ = state_.schedule.fixed_chunks;
};

}  // namespace graft::core
