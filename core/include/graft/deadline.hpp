#pragma once

#include <chrono>
#include <cstdint>
#include <graft/solver.hpp>
#include <memory>

namespace graft {

/// One set of `Limits` for work that has several steps, such as an encoding and a series of solves. The time runs
/// from construction.
class Deadline {
 public:
  /// Keeps one copy of `limits.should_stop`, which all that it hands out share, so that may count its calls.
  explicit Deadline(Limits limits = {});

  /// The limits, less the time since construction and `conflicts_spent`, but not below 0. A negative time limit
  /// is passed on as it is, for `Solver::solve` to refuse.
  [[nodiscard]] Limits remaining(std::uint64_t conflicts_spent = 0) const;
  /// Whether the time limit is reached.
  [[nodiscard]] bool out_of_time() const;
  /// Whether the time limit is reached or `should_stop` says so. For work outside a solve; it reads the clock.
  [[nodiscard]] bool expired() const;
  /// Wall-clock seconds since construction.
  [[nodiscard]] double elapsed() const;

 private:
  std::shared_ptr<const Limits> limits_;
  std::chrono::steady_clock::time_point start_;
};

}  // namespace graft
