#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace graft {

/// An exact rational number of any size. It takes two machine words, and allocates only beyond them.
class Rational {
 public:
  /// Zero.
  constexpr Rational() = default;
  /// An integer.
  Rational(std::int64_t integer) : numerator_(integer) {  // NOLINT(google-explicit-constructor)
    if (integer == too_low) *this = Rational(integer, 1);
  }
  /// Refused, because it would be cut to an integer: write a fraction, or use `parse`.
  template <std::floating_point Float>
  Rational(Float) = delete;  // NOLINT(google-explicit-constructor)
  /// A fraction. Throws `UsageError` if `denominator` is 0.
  Rational(std::int64_t numerator, std::int64_t denominator);
  /// Reads `12`, `-1.25` or `3/4`, in base ten and of any length. Throws `UsageError` for other text.
  [[nodiscard]] static Rational parse(std::string_view text);

  /// Copying and moving are as for a built-in number.
  Rational(const Rational& other) : numerator_(other.numerator_), denominator_(other.denominator_) {
    if (is_big()) unshare();
  }
  Rational(Rational&& other) noexcept
      : numerator_(std::exchange(other.numerator_, 0)), denominator_(std::exchange(other.denominator_, 1)) {}
  Rational& operator=(const Rational& other) {
    if (is_big() || other.is_big()) return *this = Rational(other);
    numerator_ = other.numerator_;
    denominator_ = other.denominator_;
    return *this;
  }
  Rational& operator=(Rational&& other) noexcept {
    std::swap(numerator_, other.numerator_);
    std::swap(denominator_, other.denominator_);
    return *this;
  }
  ~Rational() {
    if (is_big()) release();
  }

  /// -1, 0 or 1.
  [[nodiscard]] int sign() const { return is_big() ? big_sign() : (numerator_ > 0) - (numerator_ < 0); }
  /// Whether the number is 0.
  [[nodiscard]] bool is_zero() const { return numerator_ == 0; }
  /// Whether the denominator is 1.
  [[nodiscard]] bool is_integer() const { return denominator_ == 1 || (is_big() && big_is_integer()); }
  /// The value, if it is an integer of magnitude below 2^63.
  [[nodiscard]] std::optional<std::int64_t> to_int64() const {
    return denominator_ == 1 ? std::optional(numerator_) : std::nullopt;
  }
  /// A floating-point number near the value; infinite beyond their range.
  [[nodiscard]] double to_double() const;
  /// The numerator in lowest terms; it carries the sign.
  [[nodiscard]] Rational numerator() const;
  /// The denominator in lowest terms; it is positive.
  [[nodiscard]] Rational denominator() const;
  /// The greatest integer that is not above the number.
  [[nodiscard]] Rational floor() const;
  /// The least integer that is not below the number.
  [[nodiscard]] Rational ceil() const { return -(-*this).floor(); }
  /// The magnitude.
  [[nodiscard]] Rational abs() const { return sign() < 0 ? -*this : *this; }
  /// Equal for equal numbers.
  [[nodiscard]] std::size_t hash() const;

  /// The arithmetic operators and comparisons are exact, and never overflow.
  Rational& operator+=(const Rational& other) {
    std::int64_t sum = 0;
    if (!both_words(other) || __builtin_add_overflow(numerator_, other.numerator_, &sum) || sum == too_low) {
      return add(other, false);
    }
    numerator_ = sum;
    return *this;
  }
  Rational& operator-=(const Rational& other) {
    std::int64_t rest = 0;
    if (!both_words(other) || __builtin_sub_overflow(numerator_, other.numerator_, &rest) || rest == too_low) {
      return add(other, true);
    }
    numerator_ = rest;
    return *this;
  }
  Rational& operator*=(const Rational& other) {
    std::int64_t all = 0;
    if (!both_words(other) || __builtin_mul_overflow(numerator_, other.numerator_, &all) || all == too_low) {
      return multiply(other, false);
    }
    numerator_ = all;
    return *this;
  }
  /// Adds `left * right`, for integers without a temporary.
  Rational& add_product(const Rational& left, const Rational& right) {
    std::int64_t all = 0;
    if (!both_words(left) || !both_words(right) ||
        __builtin_mul_overflow(left.numerator_, right.numerator_, &all) ||
        __builtin_add_overflow(numerator_, all, &all) || all == too_low) {
      return add_wide_product(left, right);
    }
    numerator_ = all;
    return *this;
  }
  /// Throws `UsageError` if `other` is 0.
  Rational& operator/=(const Rational& other) { return multiply(other, true); }

  friend Rational operator-(Rational value) {
    if (value.is_big()) return value *= -1;
    value.numerator_ = -value.numerator_;
    return value;
  }
  friend Rational operator+(Rational left, const Rational& right) { return std::move(left += right); }
  friend Rational operator-(Rational left, const Rational& right) { return std::move(left -= right); }
  friend Rational operator*(Rational left, const Rational& right) { return std::move(left *= right); }
  friend Rational operator/(Rational left, const Rational& right) { return std::move(left /= right); }
  friend bool operator==(const Rational& left, const Rational& right) {
    return left.denominator_ == right.denominator_ &&
           (left.is_big() ? left.compare(right) == 0 : left.numerator_ == right.numerator_);
  }
  friend std::strong_ordering operator<=>(const Rational& left, const Rational& right) {
    if (left.denominator_ == right.denominator_ && !left.is_big()) return left.numerator_ <=> right.numerator_;
    return left.compare(right) <=> 0;
  }
  /// The greatest number of which both are whole multiples; 0 if both are 0.
  friend Rational gcd(const Rational& left, const Rational& right);
  /// `-3` or `7/2`, as `parse` reads it.
  friend std::string to_string(const Rational& value);

 private:
  struct Big;

  // Left to the big form, so that negation never overflows.
  static constexpr std::int64_t too_low = std::numeric_limits<std::int64_t>::min();

  [[nodiscard]] bool is_big() const { return denominator_ == 0; }
  [[nodiscard]] bool both_words(const Rational& other) const {
    return denominator_ == 1 && other.denominator_ == 1;
  }
  [[nodiscard]] int big_sign() const;
  [[nodiscard]] bool big_is_integer() const;
  [[nodiscard]] int compare(const Rational& other) const;
  Rational& add(const Rational& other, bool negated);
  Rational& add_wide_product(const Rational& left, const Rational& right);
  Rational& multiply(const Rational& other, bool inverted);
  void unshare();
  void release() const noexcept;

  // In lowest terms. If and only if the number does not fit, `denominator_` is 0 and `numerator_` is an address.
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

}  // namespace graft

/// Lets rationals be keys of unordered containers.
template <>
struct std::hash<graft::Rational> {
  std::size_t operator()(const graft::Rational& value) const { return value.hash(); }
};
