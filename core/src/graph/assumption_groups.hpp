#pragma once

#include <graft/chunks.hpp>
#include <optional>
#include <vector>

#include "base/state.hpp"

namespace graft::core {

/// Lets many assumptions share a few chunks.
///
/// With a selector for each clause, most literals depend on hundreds of assumptions. No repair may undo those, so
/// wide chunk sets would be paid for and never used. But a shared chunk goes as a whole when one of its members is
/// no longer assumed. So sharing begins only when conflicts turn out to be that wide, and ends when they stop.
///
/// A group has several decisions, so no clause can be learned from it. None needs to be: during a solve each member
/// is assumed or fixed, so a conflict with no other decision behind it ends the solve.
class AssumptionGroups {
 public:
  explicit AssumptionGroups(const State& state) : state_(state) {}

  [[nodiscard]] bool empty() const { return groups_.empty(); }
  [[nodiscard]] bool is_sharing() const {
    return solves_left_ > 0 && state_.assumptions.size() > state_.schedule.many_assumptions;
  }
  /// Whether the assumptions with chunks of their own should be undone, to come back in groups.
  [[nodiscard]] bool wants_restart() const { return wants_restart_; }

  void begin_solve();
  void note_conflict(std::size_t single_assumptions, std::size_t groups);
  void stop_sharing() { solves_left_ = 0; }
  void restarted() { wants_restart_ = false; }

  /// The group that the next assumption joins, unless it needs a new one.
  [[nodiscard]] std::optional<Chunk> with_room() const;
  void add(Chunk group, Lit assumption);
  void remove(Chunk group);
  /// The groups with a member that is neither assumed nor fixed, or with none that is assumed.
  [[nodiscard]] std::vector<Chunk> outdated() const;

 private:
  struct Group {
    Chunk chunk;
    std::vector<Lit> members;
  };

  const State& state_;
  std::vector<Group> groups_;
  bool wants_restart_ = false;
  /// Sharing ends after this many more solves without a wide conflict.
  unsigned solves_left_ = 0;
};

}  // namespace graft::core
