#pragma once

#include <vector>

#include "trail/trail.hpp"
#include "trail/unit_propagation.hpp"

namespace graft::core {

/// The trail of NCB, CB and LSCB: a stack of levels, where level `n` is chunk `n - 1`.
///
/// A literal may have a lower level than its place on the stack: under CB, or when it comes from outside. It then
/// survives a backtrack past its place, and is propagated again. LSCB needs no such repropagation, as it remembers
/// every clause that implies a literal at a lower level.
class StackTrail final : public Trail {
 public:
  /// `variant` is one of the three stack modes.
  StackTrail(State& state, Backtracking variant);

  [[nodiscard]] Level depth() const { return static_cast<Level>(level_starts_.size()); }
  [[nodiscard]] static Chunk chunk_of(Level level) { return Chunk{level - 1}; }

  void decide(Lit lit) override;
  void imply(Lit lit, Reason reason) override { assign(lit, reason, state_.level(reason)); }
  void imply_within(Lit lit, Reason reason, const ChunkSet& bound) override;
  void imply_beside(Lit lit, Reason reason, Lit sibling) override {
    assign(lit, reason, state_.assignment.level(sibling));
  }
  void fix(Lit lit) override;
  void note_unit_clause(Lit lit, Lit watch, Reason clause) override;
  void propagate() override { (this->*propagate_)(); }
  [[nodiscard]] LitSpan queue() const override { return stack_.waiting(); }
  void backtrack(Level level) override;
  void undo_latest_chunk(Lit lit) override { backtrack(state_.assignment.level(lit) - 1); }
  void restart(const std::function<bool(Lit)>& keep) override;
  [[nodiscard]] Level kept_prefix(const std::function<bool(Lit)>& keep) const override;
  [[nodiscard]] std::size_t num_chunks() const override { return depth(); }
  [[nodiscard]] bool is_live(Chunk chunk) const override { return index(chunk) < depth(); }
  [[nodiscard]] ChunkSet chunks(LitSpan literals) override;
  [[nodiscard]] Chunk latest_chunk(Lit lit) const override { return chunk_of(state_.assignment.level(lit)); }
  [[nodiscard]] Chunk top_chunk() const override { return chunk_of(depth()); }
  [[nodiscard]] std::optional<Lit> outside_bound(Lit lit, LitSpan premises) override;

 private:
  template <Backtracking Mode>
  struct Policy;
  template <Backtracking Mode>
  void propagate_as();

  void assign(Lit lit, Reason reason, Level level) {
    state_.assignment.assign(lit, reason, level);
    stack_.literals.push_back(lit);
    __builtin_prefetch(&state_.watches[~lit]);
  }
  [[nodiscard]] Lit decision(Level level) const { return stack_.literals[level_starts_[level - 1]]; }
  void note_missed(Lit lit, Reason reason);
  void redo_missed_implications(LitSpan undone);

  State& state_;
  void (StackTrail::*propagate_)();
  /// Whether survivors of a backtrack stay propagated, as under LSCB.
  bool is_strong_;
  PropagationQueue stack_;
  std::vector<std::size_t> level_starts_;
  std::vector<Lit> requeued_;
  bool has_missed_implications_ = false;
};

}  // namespace graft::core
