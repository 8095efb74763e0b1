#pragma once

#include <atomic>
#include <chrono>
#include <graft/solver.hpp>

#include "base/recorder.hpp"

namespace graft::core {

/// Knows whether a solve is running, and when it must give up: at one of its limits, or on a request to stop.
class Budget {
 public:
  Budget(const Statistics& stats, Recorder& recorder) : stats_(stats), recorder_(recorder) {}

  /// `limits` must last until `end_solve`.
  void begin_solve(const Limits& limits) {
    limits_ = &limits;
    conflicts_at_start_ = stats_.conflicts;
    start_ = Clock::now();
    polls_ = 0;
    exhausted_ = false;
  }
  /// Uses up a request to stop.
  void end_solve() {
    limits_ = nullptr;
    stop_requested_ = false;
  }
  [[nodiscard]] bool is_solving() const { return limits_ != nullptr; }

  /// Safe from any thread, and in a signal handler.
  void request_stop() noexcept { stop_requested_ = true; }
  /// For `Solver::stop`. The request comes first, so a solve that ends because of the count uses it up.
  void count_and_request_stop() noexcept {
    request_stop();
    ++stop_calls_;
  }
  [[nodiscard]] std::uint64_t stop_calls() const { return stop_calls_; }
  [[nodiscard]] bool stop_requested() const { return stop_requested_.load(std::memory_order_relaxed); }

  /// Asked before each step. The answers are recorded, so a replay stops at the same step. Once true, it stays
  /// true.
  [[nodiscard]] bool exhausted() {
    constexpr std::uint64_t polls_per_look_at_clock = 16;
    if (exhausted_) return true;
    const bool look_at_clock = polls_++ % polls_per_look_at_clock == 0;
    exhausted_ = recorder_.callback("poll", {}, false, [&] { return should_stop(look_at_clock); });
    return exhausted_;
  }

  /// Like `exhausted`, but not recorded: for use inside a callback.
  [[nodiscard]] bool should_stop(bool look_at_clock) const {
    return (limits_->should_stop && limits_->should_stop()) || stop_requested() ||
           (look_at_clock && limits_->seconds && seconds() >= *limits_->seconds);
  }

  [[nodiscard]] bool allows_conflict() const {
    return !limits_->conflicts || stats_.conflicts - conflicts_at_start_ < *limits_->conflicts;
  }

  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;

  const Statistics& stats_;
  Recorder& recorder_;
  std::atomic<bool> stop_requested_ = false;
  std::atomic<std::uint64_t> stop_calls_ = 0;
  const Limits* limits_ = nullptr;
  std::uint64_t conflicts_at_start_ = 0;
  Clock::time_point start_;
  std::uint64_t polls_ = 0;
  bool exhausted_ = false;
};

}  // namespace graft::core
