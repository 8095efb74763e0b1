#pragma once

#include <span>
#include <utility>
#include <vector>

#include "tableau.hpp"

namespace graft::arithmetic {

/// The definitions of the slack variables, and a value for every variable that satisfies them. Only the values of
/// structural variables are state: that of a slack is worked out when it is asked for.
class Valuation {
 public:
  /// Adds the next variable: a slack for this sum of structural variables, or, with no summand, one of those.
  void add_var(std::vector<Summand> definition) {
    const auto var = static_cast<Term>(values_.size());
    const bool is_slack = !definition.empty();
    for (const Summand& summand : definition) uses_[summand.var].push_back(var);
    if (!is_slack) definition.push_back({1, var});
    definitions_.push_back(std::move(definition));
    uses_.emplace_back();
    values_.emplace_back();
    status_.push_back(is_slack ? Status::stale : Status::current);
  }

  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] bool is_slack(Term var) const { return definitions_[var].front().var != var; }
  /// The variable as a sum of structural variables.
  [[nodiscard]] std::span<const Summand> definition(Term var) const { return definitions_[var]; }
  /// The slacks whose definitions have `var`.
  [[nodiscard]] std::span<const Term> uses(Term var) const { return uses_[var]; }

  /// The value of a sum of structural variables.
  [[nodiscard]] DeltaValue evaluate(std::span<const Summand> sum) const {
    DeltaValue total;
    for (const Summand& summand : sum) add_product(total, summand.factor, values_[summand.var]);
    return total;
  }
  const DeltaValue& value(Term var) {
    if (status_[var] == Status::stale) {
      values_[var] = evaluate(definitions_[var]);
      status_[var] = Status::current;
    }
    return values_[var];
  }
  /// Adds `factor * step` to a structural variable. The caller must invalidate the slacks that this changes.
  void shift(Term var, const Rational& factor, const DeltaValue& step) {
    if (std::exchange(status_[var], Status::saved) != Status::saved) saved_.emplace_back(var, values_[var]);
    add_product(values_[var], factor, step);
  }
  /// Whether the variable was shifted since the last `commit`.
  [[nodiscard]] bool is_shifted(Term var) const { return status_[var] == Status::saved; }
  void invalidate(Term slack) { status_[slack] = Status::stale; }

  /// Keeps all shifts so far, and shows `visit` the variables that they moved.
  template <class Visit>
  void commit(const Visit& visit) {
    for (const auto& [var, old] : saved_) {
      status_[var] = Status::current;
      visit(var);
    }
    saved_.clear();
  }
  /// Undoes the shifts since the last `commit`.
  void roll_back() {
    for (auto& [var, old] : saved_) {
      values_[var] = std::move(old);
      for (const Term slack : uses_[var]) invalidate(slack);
    }
    commit([](Term) {});
  }

 private:
  // A slack is `stale` while its stored value is out of date. A structural variable is `saved` while `saved_` has
  // its last committed value.
  enum class Status : std::uint8_t { current, stale, saved };

  std::vector<std::vector<Summand>> definitions_;
  std::vector<std::vector<Term>> uses_;
  std::vector<DeltaValue> values_;
  std::vector<Status> status_;
  std::vector<std::pair<Term, DeltaValue>> saved_;
};

}  // namespace graft::arithmetic
