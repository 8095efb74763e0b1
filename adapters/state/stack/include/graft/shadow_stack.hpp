#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/chunks.hpp>
#include <graft/context.hpp>
#include <graft/literal.hpp>
#include <optional>
#include <vector>

namespace graft {

/// What the illusion of a stack has cost a theory, in literals.
struct StackStatistics {
  /// Announced by the solver. A native theory hears these too.
  std::uint64_t assigned = 0;
  /// Undone by the solver. A native theory hears these too.
  std::uint64_t undone = 0;
  /// Still true, but popped and announced again because they lay above an undone literal.
  std::uint64_t replayed = 0;
};

/// Turns the solver's notifications into the pushes and pops of a stack. `StackFacade` and `BehindStack` are
/// built on it.
///
/// Level 0 holds only fixed literals. A further level opens when a literal brings in a new decision.
class ShadowStack {
 public:
  /// Literals to announce to the theory.
  struct Step {
    bool opens_level = false;  ///< Whether a push comes first.
    LitSpan literals;          ///< Valid until the next call on the stack.
  };

  /// Queues the literals of a `notify_assignment`.
  void assign(LitSpan literals);
  /// Takes in a `notify_backtrack`: pops every level from the lowest that lost a literal, and queues the
  /// survivors. Returns all that was popped, latest first; it is valid until the next pop.
  LitSpan backtrack(const ChunkSet& chunks, LitSpan undone);
  /// Pops the levels above the first `levels_kept`, although nothing was undone, and queues their literals.
  void rewind(std::size_t levels_kept);
  /// Moves the next queued literals of one level onto the stack. Call it until it returns nothing.
  std::optional<Step> next(const View& view);
  /// Takes a variable off the stack without a pop, so that it is neither popped nor replayed later.
  void forget(Var var);

  /// The number of levels above level 0.
  [[nodiscard]] std::size_t depth() const { return levels_.size(); }
  /// The literal that opened a level from 1 to `depth()`, unless it was forgotten. If the level's decision is
  /// observed, this is it.
  [[nodiscard]] std::optional<Lit> opener(std::size_t level) const;
  /// The level of a variable, if it is on the stack.
  [[nodiscard]] std::optional<std::size_t> level(Var var) const;
  /// The counts so far.
  [[nodiscard]] const StackStatistics& statistics() const { return statistics_; }

 private:
  struct Level {
    std::size_t start = 0;
    std::optional<Chunk> first_seen;
  };
  struct Queued {
    Lit lit;
    bool starts_batch = false;
  };

  [[nodiscard]] std::optional<std::size_t> position(Var var) const;
  [[nodiscard]] std::size_t level_at(std::size_t position) const;
  bool open_level_for(Lit lit, const View& view);
  void drop_announced();

  std::vector<Lit> stack_;  // a forgotten entry stays, but `positions_` no longer points at it
  std::vector<std::uint32_t> positions_;
  std::vector<Level> levels_;
  std::vector<bool> seen_chunks_;
  std::vector<Queued> queue_;
  std::size_t queue_head_ = 0;
  std::vector<bool> lost_;
  std::vector<Lit> popped_;
  StackStatistics statistics_;
};

}  // namespace graft
