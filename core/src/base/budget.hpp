#pragma once

#include <atomic>
#include <chrono>
#include <graft/solver.hpp>

#include "base/recorder.hpp"

namespace graft::core {

/// Decides when a solve must give up.
class Budget {
 public:
  Budget(const Limits& limits, const Statistics& stats, const std::atomic<bool>& stop_requested, Recorder& recorder)
      : limits_(limits),
        stats_(stats),
        stop_requested_(stop_requested),
        recorder_(recorder),
        conflicts_at_start_(stats.conflicts) {}

  /// Asked before each step. Once true, it stays true.
  [[nodiscard]] bool exhausted() {
    constexpr std::uint64_t polls_per_look_at_clock = 16;
    if (exhausted_) return true;
    const bool look_at_clock = polls_++ % polls_per_look_at_clock == 0;
    exhausted_ = recorder_.callback("poll", {}, false, [&] { return is_due(look_at_clock); });
    return exhausted_;
  }

  [[nodiscard]] bool is_due(bool look_at_clock) const {
    return (limits_.should_stop && limits_.should_stop()) || stop_requested_.load(std::memory_order_relaxed) ||
           (look_at_clock && limits_.seconds && seconds() >= *limits_.seconds);
  }

  [[nodiscard]] bool allows_conflict() const {
    return !limits_.conflicts || stats_.conflicts - conflicts_at_start_ < *limits_.conflicts;
  }

  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;

  const Limits& limits_;
  const Statistics& stats_;
  const std::atomic<bool>& stop_requested_;
  Recorder& recorder_;
  std::uint64_t conflicts_at_start_;
  Clock::time_point start_ = Clock::now();
  std::uint64_t polls_ = 0;
  bool exhausted_ = false;
};

}  // namespace graft::core
