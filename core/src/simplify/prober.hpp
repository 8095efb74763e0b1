#pragma once

#include <cstdint>

#include "repair/conflict_shape.hpp"
#include "trail/trail.hpp"

namespace graft::core {

/// Failed-literal probing, for a search that keeps learning units.
///
/// Such a search may pay for each unit with a whole trail: under one wide clause whose literals all fail, it makes
/// all but one false before it tries the last. With no decision on the trail, a failed literal costs only its own
/// propagation. A round tries one literal after another, for as long as failures pay for it.
class Prober {
 public:
  Prober(State& state, Trail& trail, const ConflictShape& shape) : state_(state), trail_(trail), shape_(shape) {}

  void begin_solve() {
    next_round_ = state_.schedule.first_probe;
    literals_left_ = 0;
  }

  [[nodiscard]] bool due() const {
    return is_in_round() || (state_.epochs.conflicts_in_solve() >= next_round_ && is_promising());
  }
  /// Undoes all decisions or, if there is none, goes on with the round for a short while. If a probe fails, it is
  /// still assigned, and the repair of its conflict undoes it and learns a unit.
  void undo_all_and_probe();

 private:
  [[nodiscard]] bool is_in_round() const { return literals_left_ > 0 && credit_ > 0; }
  [[nodiscard]] bool is_promising() const;
  [[nodiscard]] bool fails(Lit lit);

  State& state_;
  Trail& trail_;
  const ConflictShape& shape_;
  /// In conflicts of the solve.
  std::uint64_t next_round_ = 0;
  /// The index of the next literal. A round starts where the last one ended.
  std::uint32_t next_ = 0;
  std::size_t literals_left_ = 0;
  /// In propagations.
  std::int64_t credit_ = 0;
};

}  // namespace graft::core
