#pragma once

#include <cmath>
#include <functional>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "base/tables.hpp"

namespace graft::core {

/// The weight of each literal: what the user stated plus what the theories answer, or 1 if there is neither.
///
/// A cached weight changes only inside `refresh`, so that running sums can follow it.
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
  }

  void invalidate(Lit lit) {
    if (!steer_) return;
    cached_.grow(lit.var().index() + std::size_t{1}, 1);
    is_outdated_.grow(cached_.num_vars(), 0);
    if (std::isnan(cached_[lit]) || is_outdated_[lit] != 0) return;
    is_outdated_[lit] = 1;
    outdated_.push_back(lit);
  }

  /// Brings the invalidated literals up to date. For those that are `is_counted(lit)`, calls
  /// `adjust(lit, difference)`; the others are asked about when they are next needed.
  template <class IsCounted, class Adjust>
  void refresh(IsCounted is_counted, Adjust adjust) {
    // A theory may invalidate a weight while it is asked; that one waits for the next round.
    std::size_t done = 0;
    try {
      for (const std::size_t end = outdated_.size(); done < end; ++done) {
        const Lit lit = outdated_[done];
        const double old = cached_[lit];
        const bool counted = is_counted(lit);
        store(lit, counted ? compute(lit) : unknown);
        is_outdated_[lit] = 0;
        if (counted) adjust(lit, cached_[lit] - old);
      }
    } catch (...) {
      drop_outdated(done);
      throw;
    }
    drop_outdated(done);
  }

  /// Makes sure that `of(lit)` is known. May call a theory.
  void fetch(Lit lit) {
    if (std::isnan(of(lit))) [[unlikely]]
      store(lit, compute(lit));
  }

  [[nodiscard]] double of(Lit lit) const { return cached_.covers(lit) ? cached_[lit] : 1; }
  [[nodiscard]] bool none_given() const { return cached_.num_vars() == 0; }
  // Whether a weight above 1, or below, has ever been fetched.
  [[nodiscard]] bool has_seen_light() const { return has_seen_light_; }
  [[nodiscard]] bool has_seen_heavy() const { return has_seen_heavy_; }
  [[nodiscard]] bool any_is_negative() const { return negatives_ > 0; }

 private:
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
  /// Keeps every sum finite.
  static constexpr double largest = 1e290;

  double compute(Lit lit) {
    const std::optional<double> answer = ask_(lit);
    const bool is_stated = stated_.covers(lit) && !std::isnan(stated_[lit]);
    if (!is_stated && !answer) return 1;
    return std::clamp((is_stated ? stated_[lit] : 0) + answer.value_or(0), -largest, largest);
  }

  void store(Lit lit, double weight) {
    negatives_ += (weight < 0 ? 1 : 0) - (cached_[lit] < 0 ? 1 : 0);
    has_seen_heavy_ = has_seen_heavy_ || weight > 1;
    has_seen_light_ = has_seen_light_ || weight < 1;
    cached_[lit] = weight;
  }

  void drop_outdated(std::size_t count) {
    outdated_.erase(outdated_.begin(), outdated_.begin() + static_cast<std::ptrdiff_t>(count));
  }

  bool steer_;
  AskTheories ask_;
  LitTable<double> stated_;
  LitTable<double> cached_;
  LitTable<std::uint8_t> is_outdated_;
  std::vector<Lit> outdated_;
  std::int64_t negatives_ = 0;
  bool has_seen_heavy_ = false;
  bool has_seen_light_ = false;
};

}  // namespace graft::core
