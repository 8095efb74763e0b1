#pragma once

#include <algorithm>
#include <chrono>
#include <graft/solver.hpp>
#include <utility>

namespace graft::smt::smtlib {

/// The limits of one `check-sat`, which may take several searches.
class Budget {
 public:
  explicit Budget(Limits limits) : limits_(std::move(limits)) {}

  /// The limits, less the time that has passed.
  [[nodiscard]] Limits left() const {
    Limits limits = limits_;
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    if (limits.seconds) limits.seconds = std::max(0.0, *limits.seconds - spent.count());
    return limits;
  }
  [[nodiscard]] bool is_out_of_time() const { return left().seconds == 0.0; }
  [[nodiscard]] bool is_interrupted() const { return limits_.should_stop && limits_.should_stop(); }
  [[nodiscard]] bool is_spent() const { return is_out_of_time() || is_interrupted(); }

 private:
  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace graft::smt::smtlib
