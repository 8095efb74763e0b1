#include "cut.hpp"

namespace graft::arithmetic {
namespace {

Rational fraction(const Rational& number) { return number - number.floor(); }

BoundId bound_at(const BoundTable& bounds, Term var, const DeltaValue& value) {
  for (const bool upper : {false, true}) {
    const BoundId id = bounds.tightest(side_of(var, upper));
    if (id != no_bound && bounds[id].value == value) return id;
  }
  return no_bound;
}

// The factor in the cut of a distance that enters the row with `rate`.
Rational cut_factor(const Rational& rate, bool is_whole, const Rational& above_floor) {
  if (!is_whole) return rate.sign() > 0 ? rate / (1 - above_floor) : -rate / above_floor;
  const Rational up = fraction(rate);
  return std::min(up / (1 - above_floor), (1 - up) / above_floor);
}

}  // namespace

// The row reads `var = value + sum of rate * distance`, where each distance from a bound is 0 now and never
// negative. To reach an integer, the sum must rise by 1 - f or fall by f, with f the fraction of the value.
// Counting each distance by its share of the way gives `sum of factor * distance >= 1`. The rate of a whole
// distance counts only modulo 1.
std::optional<Cut> gomory_cut(const BoundTable& bounds, Simplex& simplex, Term var) {
  Valuation& values = simplex.valuation();
  if (!values.value(var).delta.is_zero()) return std::nullopt;
  const Rational above_floor = fraction(values.value(var).real);
  const Tableau::Row& row = simplex.row_of(var);
  Cut cut;
  for (const Tableau::Entry& entry : row.entries) {
    const Rational rate = entry.factor / row.denominator;
    const DeltaValue& value = values.value(entry.var);
    const bool is_whole = bounds.is_integer(entry.var);
    if (is_whole && rate.is_integer() && is_integer(value)) continue;
    if (bounds.is_fixed(entry.var)) {
      bounds.explain_fixed(entry.var, cut.premises);
      continue;
    }
    const BoundId id = bound_at(bounds, entry.var, value);
    if (id == no_bound || !value.delta.is_zero()) return std::nullopt;
    cut.premises.push_back(bounds[id].literal);
    const int inwards = is_upper(bounds[id].side) ? -1 : 1;
    const Rational factor = cut_factor(rate * inwards, is_whole, above_floor) * inwards;
    cut.least += factor * value.real;
    for (const Summand& part : values.definition(entry.var)) cut.sum.push_back({factor * part.factor, part.var});
  }
  normalize(cut.sum);
  return cut;
}

}  // namespace graft::arithmetic
