#pragma once

#include <graft/rational.hpp>

namespace graft::arithmetic {

/// `real + delta * d` for a positive d that is as small as needed, which turns `x < c` into `x <= c - d`.
struct DeltaRational {
  Rational real;
  Rational delta;

  /// Adds `factor * other`.
  void add(const Rational& factor, const DeltaRational& other) {
    if (!other.real.is_zero()) real += factor * other.real;
    if (!other.delta.is_zero()) delta += factor * other.delta;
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
  friend std::strong_ordering operator<=>(const DeltaRational&, const DeltaRational&) = default;
};

}  // namespace graft::arithmetic
