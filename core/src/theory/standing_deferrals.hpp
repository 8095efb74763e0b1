#pragma once

#include <vector>

#include "theory/mirror.hpp"

namespace graft::core {

/// Finds the deferred implications of one theory that may be lost while their premises stay.
///
/// Their premises are unknown, but one of them is a *trigger*: a literal of the burst in which the theory spoke. If
/// all triggers go, the theory hears of that, and has no more to say. Otherwise its premises are asked for after
/// all, and from then on it is one of the `StandingImplications`.
class StandingDeferrals {
 public:
  /// One whose literal was true already, so that the solver could not take it.
  struct Unused {
    Lit lit;
    ChunkSet bound;
    Mirror::Burst triggers;
    /// Whether no chunk of the bound has been undone since.
    bool is_intact = true;
    std::uint64_t undos_before = 0;
  };

  explicit StandingDeferrals(const Assignment& assignment)
      : assignment_(assignment), position_(assignment.journal().end()) {}

  void add_used(Lit lit, Mirror::Burst triggers);
  void add_unused(Lit lit, const ChunkSet& bound, Mirror::Burst triggers);

  /// Keeps those with a trigger that stays. `going` are all literals that an undo is about to take.
  void keep_outlived(std::vector<Lit>& deferred, LitSpan going);
  [[nodiscard]] bool has_had_unused() const { return unused_.num_vars() > 0; }
  /// The unused ones whose literal is not true.
  [[nodiscard]] std::vector<Unused> take_lost();
  void journal_cleared() { position_ = {}; }

 private:
  [[nodiscard]] bool is_intact(const Unused& unused) const;
  void follow_chunks();

  const Assignment& assignment_;
  Journal::Position position_;
  LitTable<Mirror::Burst> triggers_;
  VarTable<std::uint8_t> is_going_;
  LitTable<std::vector<Unused>> unused_;
  /// The literals that have gained an unused one since the last look, and may never have become true.
  std::vector<Lit> added_;
  /// By chunk id, the count of undone chunks when it was last undone.
  std::vector<std::uint64_t> undone_at_;
  std::uint64_t undos_ = 0;
};

}  // namespace graft::core
