// The theory of docs/guides/containers.md.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <graft/facts.hpp>
#include <unordered_map>
#include <utility>
#include <vector>

/// The prices of the true items add up to at most `limit`.
class Budget : public graft::StatefulPropagator {
 public:
  Budget(std::vector<std::pair<int, graft::Var>> items, int limit) : items_(std::move(items)), limit_(limit) {
    std::sort(items_.begin(), items_.end(), std::greater<>());
    for (const auto& [price, item] : items_) {
      prices_[item] = price;
      observe(item);
    }
  }

  void on_assignment(graft::Lit literal) override {
    if (literal.positive()) spent_.add(prices_[literal.var()], {literal});
  }
  void on_propagate(graft::PropagationContext& context) override {
    if (spent_.total() > limit_) return context.conflict(spent_.reason());
    // The dearest items are ruled out first, so go on from where the last walk that still stands has stopped.
    const std::size_t start = ruled_out_.value_or(0, 0);
    std::size_t next = start;
    for (; next < items_.size() && spent_.total() + items_[next].first > limit_; ++next) {
      if (!context.is_true(items_[next].second)) context.imply(~items_[next].second, spent_.reason());
    }
    if (next > start) ruled_out_.insert(0, next, spent_.reason());
  }

 private:
  std::vector<std::pair<int, graft::Var>> items_;
  int limit_;
  std::unordered_map<graft::Var, int> prices_;
  graft::Sum<int> spent_{*this};
  graft::BestBounds<int, std::size_t, std::greater<>> ruled_out_{*this};
};
