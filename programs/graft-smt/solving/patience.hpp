#pragma once

#include <algorithm>
#include <chrono>
#include <graft/solver.hpp>

namespace graft::smt {

/// Holds the translation of a check to the same limits as its search.
class Patience {
 public:
  struct Exhausted {};

  void begin(const Limits& limits) {
    limits_ = limits;
    start_ = std::chrono::steady_clock::now();
  }

  /// For each small step of work. Throws `Exhausted` when the check must end.
  void tick() {
    constexpr unsigned ticks_per_look = 1024;
    if (++ticks_ % ticks_per_look != 0) return;
    if (left().seconds == 0.0 || (limits_.should_stop && limits_.should_stop())) throw Exhausted();
  }

  /// The limits, less the time since `begin`.
  [[nodiscard]] Limits left() const {
    Limits limits = limits_;
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    if (limits.seconds) limits.seconds = std::max(0.0, *limits.seconds - spent.count());
    return limits;
  }

 private:
  Limits limits_;
  std::chrono::steady_clock::time_point start_;
  unsigned ticks_ = 0;
};

}  // namespace graft::smt
