#pragma once

#include <compare>
#include <cstdint>
#include <graft/propagator.hpp>
#include <graft/rational.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

// What difference logic and linear arithmetic share.

namespace graft {

/// A numeric variable. A theory numbers its own 0, 1, 2, ... in order of creation.
enum class NumVar : std::uint32_t {};

/// The variable's number, for tables with one entry per variable.
[[nodiscard]] constexpr std::uint32_t index(NumVar var) { return static_cast<std::uint32_t>(var); }

/// The numbers that a variable ranges over.
enum class Domain : std::uint8_t {
  integers,  ///< Whole numbers, so `x < c` is `x <= c - 1`.
  rationals  ///< Any fraction.
};

/// How an atom compares its term with its bound. An equality is the conjunction of two atoms.
enum class Relation : std::uint8_t {
  less,           ///< `<`
  less_equal,     ///< `<=`
  greater_equal,  ///< `>=`
  greater         ///< `>`
};

/// Whether `left` stands in `relation` to `right`.
[[nodiscard]] inline bool holds(const Rational& left, Relation relation, const Rational& right) {
  if (left == right) return relation == Relation::less_equal || relation == Relation::greater_equal;
  return (left < right) == (relation == Relation::less || relation == Relation::less_equal);
}

/// `real + delta * d` for a positive infinitesimal d, which turns `x < c` into `x <= c - d`.
struct DeltaValue {
  Rational real;   ///< The standard part.
  Rational delta;  ///< The factor of the infinitesimal.

  /// Sums and multiples go by parts, and the order is lexicographic.
  DeltaValue& operator+=(const DeltaValue& other) {
    real += other.real;
    delta += other.delta;
    return *this;
  }
  DeltaValue& operator-=(const DeltaValue& other) {
    real -= other.real;
    delta -= other.delta;
    return *this;
  }
  DeltaValue& operator*=(const Rational& factor) {
    if (!real.is_zero()) real *= factor;
    if (!delta.is_zero()) delta *= factor;
    return *this;
  }
  friend DeltaValue operator-(const DeltaValue& value) { return {-value.real, -value.delta}; }
  friend DeltaValue operator+(DeltaValue left, const DeltaValue& right) { return std::move(left += right); }
  friend DeltaValue operator-(DeltaValue left, const DeltaValue& right) { return std::move(left -= right); }
  friend DeltaValue operator*(DeltaValue value, const Rational& factor) { return std::move(value *= factor); }
  friend DeltaValue operator*(const Rational& factor, DeltaValue value) { return std::move(value *= factor); }
  friend bool operator==(const DeltaValue&, const DeltaValue&) = default;
  friend std::strong_ordering operator<=>(const DeltaValue& left, const DeltaValue& right) {
    return left.real == right.real ? left.delta <=> right.delta : left.real <=> right.real;
  }
};

/// A lower or an upper bound of a variable.
struct Bound {
  Rational value;       ///< The end of the range.
  bool strict = false;  ///< Whether `value` itself is excluded. Never for an integer variable.

  friend bool operator==(const Bound&, const Bound&) = default;
};

/// What `DifferenceLogic` and `LinearArithmetic` have in common: all but the making of variables and atoms.
///
/// Variables and atoms may be made, and `set_enforced` called, between solves and in any hook of another propagator
/// but `weight` and `explain`. They hold in the answer, also if that hook accepts a model. A propagator that reads
/// values or bounds from its notifications or its `propagate` must be attached after the theory. Misuse throws
/// `UsageError`.
class Arithmetic : public Propagator {
 public:
  class Watch;

  /// Says whether an atom's literal constrains the values when it is true, as all do at first. Waiving a literal
  /// that no clause needs to be true saves work; the values may or may not agree with it then.
  void set_enforced(Lit literal, bool enforced);

  /// The value of `var` in the model. Valid from `Result::sat` until the next solve; 0 for a newer variable.
  [[nodiscard]] Rational value(NumVar var) const;
  /// The value of `var` with the infinitesimal left open. Valid in the `check_model` of a propagator that was
  /// attached later, and as long as `value`; 0 for a newer variable.
  [[nodiscard]] DeltaValue candidate(NumVar var) const;
  /// A positive number such that the candidates satisfy all enforced true atoms with any positive number up to it
  /// for the infinitesimal. `value` takes the limit itself. Valid as long as `candidate`.
  [[nodiscard]] Rational delta_limit() const;

  /// The best lower bound of `var` that the theory derives from the true atoms: in difference logic the best there
  /// is, and in linear arithmetic what a limited interval propagation gives.
  [[nodiscard]] std::optional<Bound> lower(NumVar var) const;
  /// The best upper bound, likewise.
  [[nodiscard]] std::optional<Bound> upper(NumVar var) const;
  /// Appends true literals that imply `lower(var)`, which must exist.
  void explain_lower(NumVar var, std::vector<Lit>& premises) const;
  /// Appends true literals that imply `upper(var)`, which must exist.
  void explain_upper(NumVar var, std::vector<Lit>& premises) const;

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void propagate(PropagationContext& context) override;
  void add_clause(LemmaContext& context) override;
  bool check_model(LemmaContext& context) override;
  /// The sign that the current values satisfy; in difference logic, only for an atom that never had a value.
  Lit choose_sign(Lit proposed) override;
  /// 2 for an enforced literal, and 1 for a waived one.
  double weight(Lit literal) override;

 private:
  friend class DifferenceLogic;
  friend class LinearArithmetic;
  class Core;

  explicit Arithmetic(std::string name);
  [[nodiscard]] virtual Core& core() const = 0;
  [[nodiscard]] Core& current(const char* call, NumVar var) const;
  void explain_bound(const char* call, NumVar var, bool is_upper, std::vector<Lit>& premises) const;
};

/// Tells a reader which values and bounds have changed since it last asked, at a cost that follows the changes.
/// A theory can have several. If it is destroyed first, nothing changes any more and adding throws `UsageError`.
class Arithmetic::Watch {
 public:
  /// A watch on no variable yet.
  explicit Watch(Arithmetic& theory);
  ~Watch();
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

  /// Follows the `candidate` of `var`.
  void add_value(NumVar var);
  /// Follows `lower(var)` and `upper(var)`.
  void add_bounds(NumVar var);

  /// The variables from `add_value` that are new, or whose candidate may have changed, since the last call. Each
  /// is listed once. Valid until the next call.
  [[nodiscard]] std::span<const NumVar> take_changed_values();
  /// The variables from `add_bounds` that are new, or of which a bound was tightened or taken back, since the last
  /// call. A bound that was taken back may hold again, for another reason. Valid until the next call.
  [[nodiscard]] std::span<const NumVar> take_changed_bounds();

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft
