#pragma once

#include <functional>
#include <graft/conflict.hpp>
#include <utility>

#include "repair/analysis.hpp"
#include "trail/trail.hpp"

namespace graft::core {

/// Shows conflicts and their repairs to the user's inspector.
class Inspection {
 public:
  using Inspector = std::function<void(const ConflictReport&)>;

  Inspection(State& state, Trail& trail, Analysis& analysis) : state_(state), trail_(trail), analysis_(analysis) {}

  void set(std::uint64_t first, Inspector inspector) {
    first_ = first;
    inspector_ = std::move(inspector);
  }

  /// Calls `repair`, which counts the conflict, with a report to fill in if one is wanted, and else with null.
  template <class Repair>
  void observe(Repair repair) {
    if (inspector_ && state_.stats.conflicts + 1 >= first_) return report(repair);
    repair(nullptr);
  }

 private:
  void report(const std::function<void(ConflictReport*)>& repair);

  State& state_;
  Trail& trail_;
  Analysis& analysis_;
  std::uint64_t first_ = 0;
  Inspector inspector_;
};

}  // namespace graft::core
