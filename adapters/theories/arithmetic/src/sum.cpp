#include "sum.hpp"

#include <algorithm>

namespace graft::arithmetic {

void normalize(Sum& sum) {
  std::sort(sum.begin(), sum.end(), [](const Summand& a, const Summand& b) { return a.var < b.var; });
  for (std::size_t i = 1; i < sum.size(); ++i) {
    if (sum[i].var == sum[i - 1].var) sum[i].factor += std::exchange(sum[i - 1].factor, 0);
  }
  std::erase_if(sum, [](const Summand& summand) { return summand.factor.is_zero(); });
}

Rational make_primitive(Sum& sum) {
  Rational divisor;
  for (const Summand& summand : sum) divisor = gcd(divisor, summand.factor);
  if (sum.front().factor.sign() < 0) divisor = -divisor;
  for (Summand& summand : sum) summand.factor /= divisor;
  return divisor;
}

}  // namespace graft::arithmetic
