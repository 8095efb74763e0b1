#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <string>

namespace graft {

/// The most variables that one solver holds.
inline constexpr std::uint32_t max_variables = (1U << 28U) - 1;

/// A propositional variable. A solver numbers its variables 0, 1, 2, ... in order of creation.
class Var {
 public:
  /// A placeholder that no solver knows.
  constexpr Var() = default;
  /// The variable with this zero-based index.
  constexpr explicit Var(std::uint32_t index) : index_(index) {}

  /// Dense and zero-based, for tables with one entry per variable.
  [[nodiscard]] constexpr std::uint32_t index() const { return index_; }

  friend constexpr auto operator<=>(Var, Var) = default;

 private:
  std::uint32_t index_ = max_variables;
};

/// A variable or its negation. A `Var` converts to its positive literal, and `~` negates.
class Lit {
 public:
  /// A placeholder that no solver knows.
  constexpr Lit() = default;
  /// The literal of `var` with the given sign.
  constexpr Lit(Var var, bool positive = true)  // NOLINT(google-explicit-constructor)
      : index_((var.index() < max_variables ? var.index() : max_variables) * 2 + (positive ? 0U : 1U)) {}

  /// The inverse of `index()`.
  [[nodiscard]] static constexpr Lit from_index(std::uint32_t index) {
    Lit lit;
    lit.index_ = index;
    return lit;
  }
  /// The literal that DIMACS writes as `number`. Throws `UsageError` for 0 and beyond `max_variables`.
  [[nodiscard]] static Lit from_dimacs(std::int64_t number);

  /// The underlying variable.
  [[nodiscard]] constexpr Var var() const { return Var(index_ >> 1U); }
  /// True unless the literal is a negation.
  [[nodiscard]] constexpr bool positive() const { return (index_ & 1U) == 0; }
  /// Dense and zero-based, for tables with two entries per variable.
  [[nodiscard]] constexpr std::uint32_t index() const { return index_; }
  /// The one-based signed number of DIMACS. Messages name literals this way.
  [[nodiscard]] constexpr std::int32_t to_dimacs() const {
    const std::uint32_t number = var().index() + 1;
    return static_cast<std::int32_t>(positive() ? number : 0 - number);
  }

  friend constexpr auto operator<=>(Lit, Lit) = default;

 private:
  std::uint32_t index_ = max_variables * 2;
};

/// The negation of a literal or variable.
[[nodiscard]] constexpr Lit operator~(Lit lit) { return Lit::from_index(lit.index() ^ 1U); }

/// The literal's DIMACS number as text.
[[nodiscard]] std::string to_string(Lit lit);

/// A borrowed run of literals: a vector, an array, a span, or `{a, ~b}` written in the call.
class LitSpan : public std::span<const Lit> {
 public:
  using std::span<const Lit>::span;
  /// Borrows the elements of a span.
  constexpr LitSpan(std::span<const Lit> literals)  // NOLINT(google-explicit-constructor)
      : std::span<const Lit>(literals) {}
  /// Borrows a braced list, which lives until the end of the call that it is written in.
  constexpr LitSpan(std::initializer_list<Lit> literals)
      : std::span<const Lit>(literals.begin(), literals.size()) {}
};

/// What a partial assignment says about a literal.
enum class Value : std::int8_t {
  is_false = -1,   ///< Its negation is assigned.
  unassigned = 0,  ///< Nothing.
  is_true = 1      ///< It is assigned.
};

}  // namespace graft

/// Lets variables be keys of unordered containers.
template <>
struct std::hash<graft::Var> {
  std::size_t operator()(graft::Var var) const noexcept { return var.index(); }
};

/// Lets literals be keys of unordered containers.
template <>
struct std::hash<graft::Lit> {
  std::size_t operator()(graft::Lit lit) const noexcept { return lit.index(); }
};
