#pragma once

#include <optional>
#include <vector>

#include "base/assignment.hpp"

namespace graft::core {

/// The literals that the running solve must make true. It does not matter why one is true, so those that the
/// kept assignment already satisfies cost nothing. Every assumption that is not true is in `open_`.
class Assumptions {
 public:
  void grow(std::size_t variables) { assumed_.grow(variables, 0); }

  /// Calls `dropped` with each literal that is no longer assumed.
  template <class Dropped>
  void replace(LitSpan literals, Dropped dropped) {
    for (const Lit lit : all_) assumed_[lit] = 0;
    for (const Lit lit : literals) assumed_[lit] = 1;
    for (const Lit lit : all_) {
      if (!contains(lit)) dropped(lit);
    }
    all_.assign(literals.begin(), literals.end());
    open_.assign(all_.rbegin(), all_.rend());
  }

  [[nodiscard]] bool empty() const { return all_.empty(); }
  [[nodiscard]] std::size_t size() const { return all_.size(); }
  [[nodiscard]] bool contains(Lit lit) const { return assumed_[lit] != 0; }

  void reopen(LitSpan undone) {
    if (empty()) return;
    for (auto lit = undone.rbegin(); lit != undone.rend(); ++lit) {
      if (contains(*lit)) open_.push_back(*lit);
    }
  }

  [[nodiscard]] std::optional<Lit> next_unmet(const Assignment& assignment) {
    while (!open_.empty() && assignment.is_true(open_.back())) open_.pop_back();
    return open_.empty() ? std::nullopt : std::optional(open_.back());
  }

 private:
  std::vector<Lit> all_;
  std::vector<Lit> open_;
  LitTable<std::uint8_t> assumed_;
};

}  // namespace graft::core
