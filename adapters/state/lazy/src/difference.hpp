#pragma once

#include <algorithm>
#include <cstddef>
#include <graft/literal.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace graft::lazy {

/// The difference between what the engine holds and what it should hold, for each variable.
///
/// Invariant: a variable at which the two differ is in `changed()`. Others may be in it too, having changed back.
class Difference {
 public:
  explicit Difference(bool parking) : parking_(parking) {}

  /// The solver has made `literal` true.
  void assign(Lit literal) {
    Entry& entry = touch(literal.var());
    entry.wanted = entry.ignored(literal) ? std::nullopt : std::optional(literal);
  }
  /// The solver has undone the variable. Only what the engine already holds can be parked.
  void unassign(Var var) {
    Entry& entry = touch(var);
    entry.wanted = parking_ && entry.held && !entry.ignored(*entry.held) ? entry.held : std::nullopt;
  }
  /// The engine is to hold no literal of `var` until that is assigned again.
  void evict(Var var) {
    Entry& entry = touch(var);
    entry.wanted.reset();
  }
  void ignore(Lit literal) {
    Entry& entry = touch(literal.var());
    (literal.positive() ? entry.ignores_positive : entry.ignores_negative) = true;
    if (entry.wanted == literal) entry.wanted.reset();
  }

  [[nodiscard]] std::optional<Lit> held(Var var) const {
    return var.index() < entries_.size() ? entries_[var.index()].held : std::nullopt;
  }
  [[nodiscard]] std::optional<Lit> to_retract(Var var) const {
    const Entry& entry = entries_[var.index()];
    return entry.held != entry.wanted ? entry.held : std::nullopt;
  }
  [[nodiscard]] std::optional<Lit> to_assert(Var var) const {
    const Entry& entry = entries_[var.index()];
    return entry.held != entry.wanted ? entry.wanted : std::nullopt;
  }
  void set_held(Var var, std::optional<Lit> literal) { touch(var).held = literal; }

  [[nodiscard]] const std::vector<Var>& changed() const { return changed_; }
  /// Drops the variables without a difference from `changed()`.
  void compact() {
    std::erase_if(changed_, [&](Var var) {
      Entry& entry = entries_[var.index()];
      entry.listed = entry.held != entry.wanted;
      return !entry.listed;
    });
  }

  /// Brings `price()` and `has_assertions()` up to date, in time proportional to the changes since the last call.
  template <class Weight>
  void reprice(Weight weight) {
    while (!unpriced_.empty()) {
      const Var var = unpriced_.back();
      const std::size_t position = unpriced_.size() - 1;
      const std::optional<Lit> out = to_retract(var);
      const std::optional<Lit> in = to_assert(var);
      const double price = (out ? weight(*out) : 0) + (in ? weight(*in) : 0);
      Entry& entry = entries_[var.index()];
      price_ = std::max(0.0, price_ + price - std::exchange(entry.price, price));
      assertions_ +=
          static_cast<int>(in.has_value()) - static_cast<int>(std::exchange(entry.asserts, in.has_value()));
      entry.unpriced = false;
      unpriced_.erase(unpriced_.begin() + static_cast<std::ptrdiff_t>(position));
    }
  }
  /// The weight of all that is to be retracted and asserted.
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] bool has_assertions() const { return assertions_ > 0; }

 private:
  struct Entry {
    [[nodiscard]] bool ignored(Lit literal) const {
      return literal.positive() ? ignores_positive : ignores_negative;
    }

    std::optional<Lit> held;
    std::optional<Lit> wanted;
    double price = 0;      // Its share of `price_`.
    bool asserts = false;  // Whether it counts in `assertions_`.
    bool ignores_positive = false;
    bool ignores_negative = false;
    bool listed = false;    // Whether it is in `changed_`.
    bool unpriced = false;  // Whether it is in `unpriced_`.
  };

  Entry& touch(Var var) {
    if (var.index() >= entries_.size()) entries_.resize(var.index() + 1);
    Entry& entry = entries_[var.index()];
    if (!std::exchange(entry.listed, true)) changed_.push_back(var);
    if (!std::exchange(entry.unpriced, true)) unpriced_.push_back(var);
    return entry;
  }

  bool parking_;
  std::vector<Entry> entries_;
  std::vector<Var> changed_;
  std::vector<Var> unpriced_;
  double price_ = 0;
  std::ptrdiff_t assertions_ = 0;
};

}  // namespace graft::lazy
