#pragma once

#include <cstddef>
#include <graft/chunks.hpp>
#include <graft/context.hpp>
#include <graft/detail/replay_stack.hpp>
#include <optional>
#include <vector>

namespace graft {

/// Turns the solver's notifications into the pushes and pops of a stack. `StackFacade` and `BehindStack` are
/// built on it. Its base has `depth`, `level` and `statistics`.
///
/// Level 0 holds only fixed literals. A further level opens when a literal brings in a new decision.
class ShadowStack : public detail::ReplayStack {
 public:
  /// Literals to announce to the theory.
  struct Step {
    bool opens_level = false;  ///< Whether a push comes first.
    LitSpan literals;          ///< Valid until the next step.
  };

  /// Queues the literals of a `notify_assignment`.
  void assign(LitSpan literals);
  /// Takes in a `notify_backtrack`: pops every level from the lowest that lost a literal, and queues the
  /// survivors. Returns all that was popped, latest first; it is valid until the next backtrack.
  LitSpan backtrack(const ChunkSet& chunks, LitSpan undone);
  /// Moves the next queued literals of one level onto the stack. Call it until it returns nothing.
  std::optional<Step> next(const View& view);

  /// The literal that opened a level from 1 to `depth()`, unless it was forgotten. If the level's decision is
  /// observed, this is it.
  [[nodiscard]] std::optional<Lit> opener(std::size_t level) const;

 private:
  bool open_level_for(Lit lit, const View& view);

  /// For each level, the chunk that it was opened for, if any.
  std::vector<std::optional<Chunk>> level_chunks_;
  std::vector<bool> has_level_;  // By chunk.
  std::vector<Lit> step_;
  std::vector<Lit> popped_;
};

}  // namespace graft
