#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/errors.hpp>
#include <graft/rational.hpp>
#include <graft/smt/handle.hpp>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

// Sorts, functions and terms are small values that a `Context` makes, and that outlive `pop`. Each is stored once,
// and reclaimed when nothing uses it. Mixing contexts, or using one that is gone, throws `UsageError`.

namespace graft::smt {

/// An argument has the wrong sort, or there are too few or too many.
class SortError : public UsageError {
 public:
  using UsageError::UsageError;
};

/// A formula has a nonlinear term, or an element of a sort that a theory interprets. Such terms can be built and
/// evaluated, but not solved.
class Undecidable : public UsageError {
 public:
  using UsageError::UsageError;
};

/// Bool, Int, Real, or a sort from `Context::sort`.
class Sort : public detail::Handle {
 public:
  [[nodiscard]] bool is_bool() const;
  [[nodiscard]] bool is_int() const;
  [[nodiscard]] bool is_real() const;
  [[nodiscard]] bool is_numeric() const { return is_int() || is_real(); }
  /// `Array` for `(Array Int Bool)`.
  [[nodiscard]] std::string name() const;
  /// `Int` and `Bool` for `(Array Int Bool)`.
  [[nodiscard]] std::vector<Sort> arguments() const;
  /// 8 for `(_ Word 8)`.
  [[nodiscard]] std::vector<std::uint32_t> indices() const;
  /// Counts the sorts from `Context::sort` in the order they were made, from 1. It is 0 for a built-in sort.
  [[nodiscard]] std::uint32_t index() const;

  friend bool operator==(const Sort& left, const Sort& right) { return left.is_same(right); }
};

class Term;

/// A borrowed run of terms: a vector, an array, a span, or `{a, b}` written in the call.
class TermSpan;

/// A function, a predicate or a constant. It is uninterpreted unless a `Theory` gives it a meaning.
class Function : public detail::Handle {
 public:
  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::vector<Sort> domain() const;
  [[nodiscard]] Sort range() const;

  /// The application to these arguments.
  [[nodiscard]] Term apply(TermSpan arguments) const;
  /// The same, written `f(x, 1)`.
  template <class... Arguments>
  [[nodiscard]] Term operator()(const Arguments&... arguments) const;

  friend bool operator==(const Function& left, const Function& right) { return left.is_same(right); }

 private:
  [[nodiscard]] Term argument(const Rational& number) const;
  [[nodiscard]] static const Term& argument(const Term& term) { return term; }
};

/// The top of a term. The other operators are written with these: `a || b` is `!(!a && !b)`, `x < y` is `!(y <=
/// x)`.
enum class Kind : std::uint8_t {
  truth,        ///< `true`. The term `false` is its negation.
  number,       ///< An Int or a Real.
  element,      ///< A value of a sort from `Context::sort`.
  application,  ///< Of a `Function`; a constant if it has no arguments.
  negation,
  conjunction,
  equal,
  distinct,
  ite,
  at_most,
  sum,
  product,   ///< Of two factors.
  quotient,  ///< Of two Reals.
  div,
  mod,
  to_real,
  to_int
};

/// A term or a number, so that `x + 1` can be written. One of an operator's operands must be a term.
class Operand {
 public:
  // NOLINTBEGIN(google-explicit-constructor)
  Operand(const Term& term) : term_(&term) {}
  Operand(Rational number) : number_(std::move(number)) {}
  template <std::integral Integer>
  requires(!std::same_as<Integer, bool>) Operand(Integer number) : number_(static_cast<std::int64_t>(number)) {}
  // NOLINTEND(google-explicit-constructor)

 private:
  friend class detail::Handles;

  const Term* term_ = nullptr;
  Rational number_;
};

/// A term or formula. An Int becomes a Real where one is needed. Only arithmetic on numbers is simplified.
///
/// `a == b` builds an equation; `a.is(b)` tells whether they are the same term. Terms can be keys of the standard
/// maps and sets.
class Term : public detail::Handle {
 public:
  [[nodiscard]] bool is(const Term& other) const { return is_same(other); }
  [[nodiscard]] Sort sort() const;
  [[nodiscard]] Kind kind() const;
  [[nodiscard]] std::size_t num_arguments() const;
  [[nodiscard]] Term operator[](std::size_t position) const;
  [[nodiscard]] std::vector<Term> arguments() const;
  /// The term of the same kind over other arguments.
  [[nodiscard]] Term with_arguments(TermSpan arguments) const;

  /// Whether this is the term `true`.
  [[nodiscard]] bool is_true() const;
  /// Whether this is the term `false`.
  [[nodiscard]] bool is_false() const;
  /// Whether this is an application of `function`.
  [[nodiscard]] bool applies(const Function& function) const;
  /// For `Kind::application`.
  [[nodiscard]] Function function() const;
  /// For `Kind::number`.
  [[nodiscard]] Rational number() const;
  /// For `Kind::element`: which one of its sort it is.
  [[nodiscard]] std::uint32_t element() const;

  friend Term operator!(const Term& formula);
  friend Term operator&&(const Term& left, const Term& right);
  friend Term operator||(const Term& left, const Term& right);
  friend Term operator^(const Term& left, const Term& right);
  friend Term operator==(const Operand& left, const Operand& right);
  friend Term operator!=(const Operand& left, const Operand& right);
  friend Term operator<=(const Operand& left, const Operand& right);
  friend Term operator<(const Operand& left, const Operand& right);
  friend Term operator>=(const Operand& left, const Operand& right);
  friend Term operator>(const Operand& left, const Operand& right);
  friend Term operator-(const Term& term);
  friend Term operator+(const Operand& left, const Operand& right);
  friend Term operator-(const Operand& left, const Operand& right);
  friend Term operator*(const Operand& left, const Operand& right);
  /// A Real, also for two Ints: see `div`.
  friend Term operator/(const Operand& left, const Operand& right);
};

class TermSpan : public std::span<const Term> {
 public:
  using std::span<const Term>::span;
  /// Borrows the elements of a span.
  TermSpan(std::span<const Term> terms) : std::span<const Term>(terms) {}  // NOLINT(google-explicit-constructor)
  /// Borrows a braced list, which lives until the end of the call that it is written in.
  TermSpan(std::initializer_list<Term> terms) : std::span<const Term>(terms.begin(), terms.size()) {}
};

template <class... Arguments>
Term Function::operator()(const Arguments&... arguments) const {
  return apply(std::array<Term, sizeof...(Arguments)>{argument(arguments)...});
}

[[nodiscard]] Term implies(const Term& premise, const Term& conclusion);
[[nodiscard]] Term ite(const Term& condition, const Operand& then, const Operand& otherwise);
/// No two are equal. There must be at least one.
[[nodiscard]] Term distinct(TermSpan terms);
/// There must be at least one.
[[nodiscard]] Term sum(TermSpan terms);
/// Of Ints, as in SMT-LIB: `mod` is never negative, and `x` is `n * div(x, n) + mod(x, n)`.
[[nodiscard]] Term div(const Operand& dividend, const Operand& divisor);
[[nodiscard]] Term mod(const Operand& dividend, const Operand& divisor);
[[nodiscard]] Term abs(const Term& term);
[[nodiscard]] Term to_real(const Term& term);
/// Rounds down.
[[nodiscard]] Term to_int(const Term& term);
[[nodiscard]] Term is_int(const Term& term);
/// `term`, which must have this sort, or be an Int where a Real is asked for. `role` starts the `SortError`.
[[nodiscard]] Term convert(const Term& term, const Sort& sort, std::string_view role);
/// For an operator of your own that takes the same sorts as `like`: throws `SortError`, calling it `name`, unless
/// all `operands` have them.
void check_operands(std::string_view name, Kind like, TermSpan operands);
/// `term` with each of `from` replaced by its counterpart in `to`, all at once.
[[nodiscard]] Term substitute(const Term& term, TermSpan from, TermSpan to);

}  // namespace graft::smt

/// These let sorts, functions and terms be keys.
template <>
struct std::hash<graft::smt::Sort> {
  std::size_t operator()(const graft::smt::Sort& sort) const noexcept { return sort.id(); }
};
template <>
struct std::hash<graft::smt::Function> {
  std::size_t operator()(const graft::smt::Function& function) const noexcept { return function.id(); }
};
template <>
struct std::hash<graft::smt::Term> {
  std::size_t operator()(const graft::smt::Term& term) const noexcept { return term.id(); }
};
template <>
struct std::equal_to<graft::smt::Term> {
  bool operator()(const graft::smt::Term& left, const graft::smt::Term& right) const { return left.is(right); }
};
template <>
struct std::less<graft::smt::Term> {
  bool operator()(const graft::smt::Term& left, const graft::smt::Term& right) const {
    return left.id() < right.id();
  }
};
