#pragma once

#include <utility>
#include <vector>

#include "graph/assumption_groups.hpp"
#include "graph/chunk_sets.hpp"
#include "graph/chunk_table.hpp"
#include "graph/chunk_weights.hpp"
#include "graph/propagated_index.hpp"
#include "trail/trail.hpp"
#include "trail/unit_propagation.hpp"

namespace graft::core {

/// The trail of graph backtracking: any chunk can be undone, in time that follows what it takes with it.
///
/// Every true literal that is not fixed is recent (queued, or propagated since the last undo) or filed in the
/// propagated index. Many literals do not survive their first conflict, so cross-chunks are not gathered during
/// propagation: they are read off the blockers in a survivor's watch list when it is filed.
class GraphTrail final : public Trail {
 public:
  GraphTrail(State& state, LiteralWeights& weights)
      : state_(state), literal_weights_(weights), weights_(sets_, weights) {}

  /// Algorithm 2 of the paper. undo.cpp has the invariant and its argument.
  void undo(std::span<const Chunk> chunks);

  /// Brings the weights of the chunks up to date too.
  void weigh() override;
  [[nodiscard]] double weight(Chunk chunk) const { return weights_.weight(chunk); }
  [[nodiscard]] double size(Chunk chunk) const { return weights_.size(chunk); }
  /// The literals in any of these chunks, by stamp.
  [[nodiscard]] std::vector<Lit> members(std::span<const Chunk> chunks);

  [[nodiscard]] bool is_in(Lit lit, Chunk chunk) const {
    const LiteralChunks& set = sets_[lit];
    return set.level >= table_.level(chunk) && sets_.contains(set, chunk);
  }
  /// Of an assigned literal that is not fixed.
  [[nodiscard]] Chunk latest_chunk(Lit lit) const;
  [[nodiscard]] bool is_assumed(Chunk chunk) const {
    return table_.is_group(chunk) ||
           (state_.assumptions.contains(table_.decision(chunk)) && !table_.is_summary(chunk));
  }
  /// How many chunks of single assumptions and of groups a conflict has.
  void note_conflict(std::size_t single_assumptions, std::size_t groups) {
    groups_.note_conflict(single_assumptions, groups);
  }
  /// The chunks of a reason's false literals, if they are all false and none is in `implied`.
  [[nodiscard]] std::optional<std::vector<Chunk>> chunks_implying(Chunk implied, Reason reason);

  [[nodiscard]] const ChunkSets& sets() const { return sets_; }
  [[nodiscard]] const ChunkTable& table() const { return table_; }
  /// The literals that undoing `chunk` would look at again: the recent ones, and those filed under it.
  [[nodiscard]] std::vector<Lit> affected_by(std::span<const Chunk> chunks, std::uint64_t& visits) const;

  void grow(std::size_t variables) override;
  void decide(Lit lit) override;
  void assume(Lit lit) override;
  void imply(Lit lit, Reason reason) override;
  void imply_within(Lit lit, Reason reason, const ChunkSet& bound) override;
  void imply_beside(Lit lit, Reason reason, Lit sibling) override { assign(lit, reason, sets_[sibling]); }
  void fix(Lit lit) override;
  void note_unit_clause(Lit lit, Lit watch, Reason clause) override;
  void propagate() override;
  [[nodiscard]] LitSpan queue() const override { return recent_.waiting(); }
  void index_recent() override { undo({}); }
  void undo_latest_chunk(Lit lit) override;
  bool undo_to_free(Lit lit) override;
  void restart(const std::function<bool(Lit)>& keep) override;
  void undo_all() override;
  [[nodiscard]] bool needs_full_restart() const override {
    return groups_.wants_restart() || (table_.out_of_levels() && num_chunks() > 0);
  }
  void free_fixed_chunks() override;
  void begin_solve() override { groups_.begin_solve(); }
  [[nodiscard]] bool undoes_early_decisions() const override { return groups_.empty(); }
  [[nodiscard]] bool wants_assumption_groups() const override { return groups_.is_sharing(); }
  void resume() override;
  [[nodiscard]] bool has_assumption_groups() const override { return !groups_.empty(); }
  void undo_outdated_groups() override;
  [[nodiscard]] bool refutes_assumptions(LitSpan conflict) override;
  [[nodiscard]] std::size_t num_chunks() const override { return table_.num_chunks(); }
  [[nodiscard]] bool is_live(Chunk chunk) const override { return table_.is_taken(chunk); }
  [[nodiscard]] ChunkSet chunks(LitSpan literals) override;
  [[nodiscard]] bool starts_chunk(Lit lit) const override;
  [[nodiscard]] bool covers(Lit lit, Lit premise) override;

 private:
  template <bool Merges>
  struct Policy;
  /// The chunk of a fixed decision, with those of its former literals that may still be in other chunks.
  struct FixedChunk {
    Chunk chunk;
    std::vector<std::pair<Lit, Stamp>> survivors;
  };

  void assign(Lit lit, Reason reason, LiteralChunks chunks) {
    sets_[lit] = chunks;
    state_.assignment.assign(lit, reason, chunks.level);
    recent_.literals.push_back(lit);
    __builtin_prefetch(&state_.watches[~lit]);
  }
  [[nodiscard]] LiteralChunks open_chunk(Lit first, Chunk& chunk);
  [[nodiscard]] LiteralChunks summarise(Lit lit, const LiteralChunks& set);
  [[nodiscard]] LiteralChunks freeze_scratch();

  // undo.cpp
  void unassign_members(LitSpan literals, std::vector<Lit>& survivors);
  void requeue_or_file_survivors();
  bool file(Lit lit);

  // merging.cpp
  void note_missed(Lit decision, Reason reason);
  void merge_pending();
  std::vector<Lit> merge(Chunk chunk, Reason reason, const std::vector<Chunk>& parents);

  // fixing.cpp
  void fix_chunk(Chunk chunk);

  State& state_;
  LiteralWeights& literal_weights_;
  ChunkTable table_;
  ChunkSets sets_;
  ChunkWeights weights_;
  PropagatedIndex index_{state_.schedule.mentions_per_block};
  PropagationQueue recent_;
  /// The recent literals before this place, and all literals with a stamp before `weighed_until_`, are counted.
  std::size_t weighed_ = 0;
  Stamp weighed_until_ = 0;
  std::vector<std::pair<Lit, Reason>> pending_merges_;
  AssumptionGroups groups_{state_};
  /// The fixed literals before this place have no chunks.
  std::size_t fixed_at_resumption_ = 0;
  std::vector<FixedChunk> fixed_chunks_;
  std::size_t free_fixed_at_ = state_.schedule.fixed_chunks;

  ChunkAccumulator scratch_;
  std::vector<Chunk> to_undo_;
  std::vector<Lit> found_;
  std::vector<Lit> survivors_;
  std::vector<Lit> still_waiting_;
  VarTable<std::uint8_t> handled_;
};

}  // namespace graft::core
