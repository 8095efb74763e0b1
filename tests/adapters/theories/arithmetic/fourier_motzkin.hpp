#pragma once

#include <algorithm>
#include <graft/rational.hpp>
#include <vector>

namespace graft::test {

/// `factors . x <= bound`, or `<` if it is strict.
struct Inequality {
  std::vector<Rational> factors;
  Rational bound;
  bool strict = false;

  [[nodiscard]] Inequality negated() const {
    Inequality negation{factors, -bound, !strict};
    for (Rational& factor : negation.factors) factor = -factor;
    return negation;
  }
  [[nodiscard]] bool holds_at(const std::vector<Rational>& point) const {
    Rational sum;
    for (std::size_t i = 0; i < factors.size(); ++i) sum += factors[i] * point[i];
    return strict ? sum < bound : sum <= bound;
  }
};

/// The positive combination of two inequalities in which `var` cancels.
inline Inequality cancel(const Inequality& upper, const Inequality& lower, std::size_t var) {
  const Rational ratio = -upper.factors[var] / lower.factors[var];
  Inequality sum{upper.factors, upper.bound + ratio * lower.bound, upper.strict || lower.strict};
  for (std::size_t i = var; i < sum.factors.size(); ++i) sum.factors[i] += ratio * lower.factors[i];
  return sum;
}

/// Whether the inequalities have a rational solution, by Fourier-Motzkin elimination.
inline bool feasible(std::vector<Inequality> system, std::size_t num_vars) {
  for (std::size_t var = 0; var < num_vars; ++var) {
    std::vector<Inequality> rest;
    for (const Inequality& upper : system) {
      if (upper.factors[var].is_zero()) rest.push_back(upper);
      if (upper.factors[var].sign() <= 0) continue;
      for (const Inequality& lower : system) {
        if (lower.factors[var].sign() < 0) rest.push_back(cancel(upper, lower, var));
      }
    }
    system = std::move(rest);
  }
  const std::vector<Rational> origin(num_vars);
  return std::all_of(system.begin(), system.end(), [&](const Inequality& row) { return row.holds_at(origin); });
}

}  // namespace graft::test
