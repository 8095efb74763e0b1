#pragma once

#include <chrono>
#include <functional>
#include <graft/statistics.hpp>
#include <optional>
#include <string>
#include <vector>

#include "base/assignment.hpp"

namespace graft::core {

/// Keeps the `PropagatorStatistics` of one propagator.
class Profiler {
 public:
  /// Counts one call of a hook, and on request times it until the end of the scope.
  class Call {
   public:
    explicit Call(Profiler& profiler) : totals_(profiler.totals_), is_timed_(profiler.profiling_.seconds) {
      ++totals_.calls;
      if (is_timed_) start_ = Clock::now();
    }
    ~Call() {
      if (is_timed_) totals_.seconds += std::chrono::duration<double>(Clock::now() - start_).count();
    }
    Call(const Call&) = delete;
    Call& operator=(const Call&) = delete;

   private:
    using Clock = std::chrono::steady_clock;

    PropagatorStatistics& totals_;
    bool is_timed_;
    Clock::time_point start_;
  };

  Profiler(std::string name, const Profiling& profiling)
      : profiling_(profiling), totals_{.name = std::move(name)} {}

  [[nodiscard]] const PropagatorStatistics& totals() const { return totals_; }

  void note_assigned(LitSpan literals) {
    totals_.assignments += literals.size();
    if (profiling_.weights) unweighed_.insert(unweighed_.end(), literals.begin(), literals.end());
  }
  void note_undone(LitSpan literals);
  void note_weight_changed(Lit lit);

  [[nodiscard]] bool needs_weights() const { return !unweighed_.empty() || !outdated_.empty(); }
  /// Counts the literals that were announced since the last call at their weights. `ask` gives nothing for a
  /// literal that may not be asked about, which keeps its last weight.
  void weigh(const std::function<std::optional<double>(Lit)>& ask);

 private:
  struct Weight {
    double last = 1;
    bool is_current = false;
  };

  const Profiling& profiling_;
  PropagatorStatistics totals_;
  LitTable<Weight> weights_;
  std::vector<Lit> unweighed_;
  std::vector<Lit> outdated_;
};

}  // namespace graft::core
