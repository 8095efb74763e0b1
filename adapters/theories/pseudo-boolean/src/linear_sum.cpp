#include "linear_sum.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

namespace graft::pb {

bool is_in_range(const std::vector<PbTerm>& sum, std::int64_t bound, std::int64_t limit) {
  const auto spend = [&](std::int64_t number) {
    if (number < -limit || number > limit) return false;
    limit -= std::abs(number);
    return true;
  };
  return spend(bound) && std::all_of(sum.begin(), sum.end(), [&](PbTerm term) { return spend(term.coefficient); });
}

LinearSum normalise(const std::vector<PbTerm>& sum, std::int64_t sign) {
  LinearSum result;
  // c * ~x = c - c * x turns every term to the positive literal, and then those with c < 0 to the negative one.
  std::map<Var, std::int64_t> coefficients;
  for (const auto& [coefficient, literal] : sum) {
    coefficients[literal.var()] += literal.positive() ? sign * coefficient : -sign * coefficient;
    if (!literal.positive()) result.offset += sign * coefficient;
  }
  for (const auto& [var, coefficient] : coefficients) {
    if (coefficient < 0) result.offset += coefficient;
    if (coefficient != 0) result.terms.push_back({std::abs(coefficient), Lit(var, coefficient > 0)});
  }
  std::stable_sort(result.terms.begin(), result.terms.end(),
                   [](const PbTerm& a, const PbTerm& b) { return a.coefficient > b.coefficient; });
  return result;
}

}  // namespace graft::pb
