#pragma once

#include <graft/rational.hpp>

namespace graft::arithmetic {

/// Most factors are 1 or -1, and need no temporary.
inline void add_product(Rational& sum, const Rational& factor, const Rational& number) {
  if (number.is_zero()) return;
  if (factor == 1) {
    sum += number;
  } else if (factor == -1) {
    sum -= number;
  } else {
    sum += factor * number;
  }
}

/// `real + delta * d` for a positive d that is as small as needed, which turns `x < c` into `x <= c - d`.
struct DeltaRational {
  Rational real;
  Rational delta;

  /// Adds `factor * other`.
  void add(const Rational& factor, const DeltaRational& other) {
    add_product(real, factor, other.real);
    add_product(delta, factor, other.delta);
  }
  DeltaRational& operator*=(const Rational& factor) {
    if (!real.is_zero()) real *= factor;
    if (!delta.is_zero()) delta *= factor;
    return *this;
  }

  friend DeltaRational operator-(const DeltaRational& left, const DeltaRational& right) {
    return {left.real - right.real, left.delta - right.delta};
  }
  friend bool operator==(const DeltaRational&, const DeltaRational&) = default;
  friend std::strong_ordering operator<=>(const DeltaRational& left, const DeltaRational& right) {
    return left.real == right.real ? left.delta <=> right.delta : left.real <=> right.real;
  }
};

}  // namespace graft::arithmetic
