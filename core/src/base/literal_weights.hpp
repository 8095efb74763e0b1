#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <optional>
#include <unordered_set>

#include "base/assignment.hpp"

namespace graft::core {

/// The weight of each literal: what the user stated plus what the theories answer, or 1 if there is neither. A
/// theory is asked when a weight is first needed.
class LiteralWeights {
 public:
  /// The sum of the answers of the theories that observe a literal, if any does.
  using AskTheories = std::function<std::optional<double>(Lit)>;

  /// With `steer` off, every weight stays 1.
  LiteralWeights(bool steer, AskTheories ask) : steer_(steer), ask_(std::move(ask)) {}

  void set(Lit lit, double weight) {
    if (!steer_) return;
    stated_.grow(lit.var().index() + std::size_t{1}, unknown);
    stated_[lit] = weight;
    invalidate(lit);
    note(lit, weight);
  }
  void invalidate(Lit lit) {
    if (!steer_) return;
    cached_.grow(lit.var().index() + std::size_t{1}, 1);
    cached_[lit] = unknown;
  }

  /// Of a true literal. May call a theory.
  [[nodiscard]] double of(Lit lit) {
    if (!cached_.covers(lit)) return 1;
    return std::isnan(cached_[lit]) ? fetch(lit) : cached_[lit];
  }

  /// Lets a true literal count towards `mean`. May call a theory.
  void sample(Lit lit) {
    mean_ += (std::max(of(lit), 1.0) - mean_) / static_cast<double>(samples_ = std::min(samples_ + 1, 1024U));
  }
  /// Of the literals that have been assigned lately, and at least 1.
  [[nodiscard]] double mean() const { return mean_; }
  [[nodiscard]] bool none_given() const { return cached_.num_vars() == 0; }
  /// Whether a weight above 1 has ever been stated or fetched.
  [[nodiscard]] bool has_seen_heavy() const { return has_seen_heavy_; }
  /// Whether the latest known weight of any literal is negative.
  [[nodiscard]] bool any_is_negative() const { return !negatives_.empty(); }

 private:
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
  /// Keeps every sum, and its product with a size, finite.
  static constexpr double largest = 1e140;

  double fetch(Lit lit) {
    // A theory may invalidate the weight while it is asked, and is then asked again next time.
    cached_[lit] = 1;
    std::optional<double> answer;
    try {
      answer = ask_(lit);
    } catch (...) {
      cached_[lit] = unknown;
      throw;
    }
    const bool is_stated = stated_.covers(lit) && !std::isnan(stated_[lit]);
    const double weight =
        std::clamp(is_stated ? stated_[lit] + answer.value_or(0) : answer.value_or(1), -largest, largest);
    if (!std::isnan(cached_[lit])) cached_[lit] = weight;
    note(lit, weight);
    return weight;
  }
  void note(Lit lit, double weight) {
    has_seen_heavy_ = has_seen_heavy_ || weight > 1;
    if (weight < 0) {
      negatives_.insert(lit);
    } else if (!negatives_.empty()) {
      negatives_.erase(lit);
    }
  }

  bool steer_;
  AskTheories ask_;
  LitTable<double> stated_;
  LitTable<double> cached_;
  std::unordered_set<Lit> negatives_;
  bool has_seen_heavy_ = false;
  double mean_ = 1;
  unsigned samples_ = 0;
};

}  // namespace graft::core
