#pragma once

#include <vector>

#include "base/state.hpp"

namespace graft::core {

/// Stores clauses, rates the forgettable ones by use, and deletes the worst of them.
///
/// Deleting moves clauses, so no conflict may be waiting then. Binary clauses are never forgotten.
class ClauseDatabase {
 public:
  explicit ClauseDatabase(State& state);

  /// Stores a clause of two or more literals, watching the first two. `glue` 0 makes it permanent.
  /// Returns the clause as a reason for its first literal.
  Reason add(LitSpan literals, std::uint32_t glue);

  /// Oldest first. Until `sweep`, it lists discarded clauses too.
  [[nodiscard]] std::span<const ClauseRef> forgettable() const { return forgettable_; }
  /// How many have ever been added.
  [[nodiscard]] std::uint64_t num_added() const { return num_added_; }

  /// An analysis used this forgettable clause.
  void bump(Clause clause);
  /// Makes later bumps count for more.
  void decay() { increment_ *= 1 / 0.999F; }

  [[nodiscard]] bool reduction_due() const { return state_.stats.conflicts >= next_reduction_; }
  void reduce();

  /// The scan reads every clause, so it waits until propagation has read several times as much. Satisfied clauses
  /// lengthen the watch lists, so the more of them there are, the sooner that is.
  [[nodiscard]] bool satisfied_due() const {
    return state_.assignment.fixed().size() > fixed_at_last_scan_ &&
           state_.watches.ticks() - ticks_at_last_scan_ >= 4 * (state_.arena.cells() + binaries_in_last_scan_);
  }
  /// Deletes the clauses that have a fixed true literal. Takes no time for variables that were fixed earlier.
  void delete_satisfied();

  /// Deletes and unwatches one clause that is not locked. Nothing moves until `sweep`.
  void remove(ClauseRef ref);
  /// Unwatches the discarded clauses, and reclaims their space if there is much of it.
  void sweep();
  /// Forgets all clauses, without a word to the proof.
  void clear();

  /// Whether the clause is the reason of a literal, or its missed implication.
  [[nodiscard]] bool is_locked(ClauseRef ref) const;

 private:
  void mark_deleted(Clause clause);
  /// Deletes a clause, but leaves it watched until `sweep`, which cleans each watch list only once.
  void discard(Clause clause);
  void erase_satisfied_binaries(LitSpan newly_fixed);
  void discard_least_useful();
  void compact();

  State& state_;
  std::vector<ClauseRef> forgettable_;
  std::vector<Lit> stale_lists_;
  LitTable<std::uint8_t> is_watched_;
  std::uint64_t num_added_ = 0;
  float increment_ = 1;
  std::uint64_t reductions_ = 0;
  std::uint64_t next_reduction_;
  std::size_t fixed_at_last_scan_ = 0;
  std::uint64_t ticks_at_last_scan_ = 0;
  std::uint64_t binaries_in_last_scan_ = 0;
};

}  // namespace graft::core
