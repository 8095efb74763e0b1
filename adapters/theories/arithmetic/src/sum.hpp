#pragma once

#include <cstdint>
#include <graft/arithmetic.hpp>
#include <vector>

namespace graft::arithmetic {

/// What an atom bounds: a variable of the simplex, or the difference of two nodes.
using Term = std::uint32_t;

/// A multiple of a variable.
struct Summand {
  Rational factor;
  std::uint32_t var = 0;

  friend bool operator==(const Summand&, const Summand&) = default;
};

/// A linear form. In normal form its variables ascend and no factor is 0.
using Sum = std::vector<Summand>;

/// Brings a sum to normal form.
void normalize(Sum& sum);
/// Divides a nonempty sum in normal form by the number that leaves coprime integers, the first of them positive,
/// and returns that number. Proportional sums meet in this form.
Rational make_primitive(Sum& sum);

/// Adds `factor * number` to `sum`. Most factors are 1 or -1, and need no temporary.
inline void add_product(Rational& sum, const Rational& factor, const Rational& number) {
  if (number.is_zero()) return;
  if (factor == 1) {
    sum += number;
  } else if (factor == -1) {
    sum -= number;
  } else {
    sum.add_product(factor, number);
  }
}

inline void add_product(DeltaValue& sum, const Rational& factor, const DeltaValue& number) {
  add_product(sum.real, factor, number.real);
  add_product(sum.delta, factor, number.delta);
}

inline bool is_integer(const DeltaValue& value) { return value.delta.is_zero() && value.real.is_integer(); }

/// The greatest integer that is not above `value`.
inline Rational floor(const DeltaValue& value) {
  return value.delta.sign() < 0 ? value.real.ceil() - 1 : value.real.floor();
}

/// The least integer that is not below `value`.
inline Rational ceil(const DeltaValue& value) { return -floor(-value); }

/// Lowers `limit` so that `room`, which is not negative, stays so for every concrete delta up to `limit`.
inline void limit_delta(Rational& limit, const DeltaValue& room) {
  if (room.delta.sign() >= 0) return;
  if (Rational most = -room.real / room.delta; most < limit) limit = std::move(most);
}

}  // namespace graft::arithmetic
