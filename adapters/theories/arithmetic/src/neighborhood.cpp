#include "neighborhood.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "diophantine.hpp"

namespace graft::arithmetic {
namespace {

constexpr std::size_t most_vars = 128;
constexpr std::size_t most_slacks = 1024;
// Of a larger component, a small part serves as well as a large one, and costs far less.
constexpr std::size_t window = 32;
constexpr std::uint64_t exact_product_cost = 30;  // In multiplications of doubles.

}  // namespace

Neighborhood::Neighborhood(const BoundTable& bounds, Simplex& simplex, Term var)
    : bounds_(bounds), simplex_(simplex), vars_{var} {
  const Valuation& values = simplex.valuation();
  std::unordered_set<Term> seen{var};
  std::size_t taken = 0;
  std::size_t window_slacks = 0;
  for (; taken < std::min(vars_.size(), most_vars) && slacks_.size() < most_slacks; ++taken) {
    for (const Term slack : values.uses(vars_[taken])) {
      if (!bounds.is_bounded(slack) || !seen.insert(slack).second) continue;
      slacks_.push_back(slack);
      for (const Summand& part : values.definition(slack)) {
        if (!bounds.is_fixed(part.var) && seen.insert(part.var).second) vars_.push_back(part.var);
      }
    }
    if (taken < window) window_slacks = slacks_.size();
  }
  if (taken < vars_.size()) {
    is_whole_ = false;
    vars_.resize(std::min(taken, window));
    slacks_.resize(window_slacks);
  }
}

std::uint64_t Neighborhood::cost() const {
  constexpr std::uint64_t usual_steps = 20;
  return usual_steps * (slacks_.size() + vars_.size()) * vars_.size() * vars_.size();
}

// In floating point an equality is a thin slab, which lets in near misses if it has rational variables or factors
// that are far apart. So in a whole component the coordinates are the free unknowns of the exact solutions. Where
// there is none, the equalities that are left stay slabs.
void Neighborhood::choose_coordinates() {
  Diophantine space(bounds_, simplex_.valuation());
  if (is_whole_) static_cast<void>(space.solve_around(vars_.front()));
  std::unordered_map<Diophantine::Unknown, Term> coordinates;
  std::vector<Diophantine::Unknown> unknowns;
  for (const Term var : vars_) {
    for (const Summand& part : rows_.emplace_back(Row{var, space.in_unknowns(var)}).form) {
      if (coordinates.try_emplace(part.var).second) unknowns.push_back(part.var);
    }
  }
  for (const Term slack : slacks_) rows_.push_back({slack, space.in_unknowns(slack)});
  const auto is_rational = [&](Diophantine::Unknown unknown) { return !space.is_integer(unknown); };
  num_rationals_ = static_cast<std::size_t>(std::stable_partition(unknowns.begin(), unknowns.end(), is_rational) -
                                            unknowns.begin());
  for (const Diophantine::Unknown unknown : unknowns) {
    coordinates[unknown] = static_cast<Term>(definitions_.size());
    definitions_.push_back(space.definition(unknown));
  }
  for (Row& row : rows_) {
    std::erase_if(row.form, [&](const Summand& part) { return !coordinates.contains(part.var); });
    for (Summand& part : row.form) part.var = coordinates[part.var];
  }
}

// A reduced basis has shorter factors. So where they are too long for a double, the basis is adopted exactly, and
// reduced again at the finer scale.
void Neighborhood::reduce(double reach, std::uint64_t& work) {
  constexpr int most_refinements = 6;
  choose_coordinates();
  for (int refinements = 0;; ++refinements) {
    const bool is_sharp = measure(reach);
    lattice_.emplace(inscribe_ellipsoid(slabs_, start_, work), num_rationals_, work);
    if (is_sharp || refinements == most_refinements) return;
    adopt_basis();
    work += exact_product_cost * rows_.size() * definitions_.size() * definitions_.size();
  }
}

void Neighborhood::adopt_basis() {
  std::vector<Sum> definitions;
  for (std::size_t k = 0; k < definitions_.size(); ++k) definitions.push_back(direction(k));
  definitions_ = std::move(definitions);
  for (Row& row : rows_) {
    Sum form;
    for (Term k = 0; k < definitions_.size(); ++k) {
      Rational factor;
      for (const Summand& part : row.form)
        factor.add_product(part.factor, std::llround(lattice_.value().step(k)[part.var]));
      if (!factor.is_zero()) form.push_back({std::move(factor), k});
    }
    row.form = std::move(form);
  }
}

bool Neighborhood::measure(double reach) {
  fractions_.clear();
  start_.clear();
  slabs_.clear();
  for (const Sum& definition : definitions_) {
    const DeltaValue value = simplex_.valuation().evaluate(definition);
    fractions_.push_back(value - DeltaValue{value.real.floor(), 0});
    start_.push_back(fractions_.back().real.to_double());
  }
  bool is_sharp = true;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Sum& form = rows_[i].form;
    if (form.empty()) continue;
    // A variable that moves only in long strides needs a reach to match.
    const auto shortest = std::ranges::min_element(form, {}, [](const Summand& part) { return part.factor.abs(); });
    const double own_reach = i < vars_.size() ? reach * std::max(1.0, shortest->factor.abs().to_double())
                                              : std::numeric_limits<double>::infinity();
    is_sharp = add_slab(rows_[i], own_reach) && is_sharp;
  }
  return is_sharp;
}

// The slab is a little wider than the bounds, which puts the current values strictly inside, and gives an equality
// some volume. For an integer term that lets no new lattice point in.
bool Neighborhood::add_slab(const Row& row, double reach) {
  Valuation& values = simplex_.valuation();
  const Term term = row.term;
  Slab& slab = slabs_.emplace_back();
  double blur = 0;
  for (const Summand& part : row.form) {
    slab.factors.emplace_back(part.var, part.factor.to_double());
    blur = std::max(blur, std::abs(slab.factors.back().second) * 1e-12);
  }
  const double margin = std::max(bounds_.is_integer(term) && !bounds_.is_fixed(term) ? 0.5 : 0.01, blur);
  const auto room = [&](bool upper) {
    const BoundId id = bounds_.tightest(side_of(term, upper));
    if (id == no_bound) return reach;
    return std::min(reach, (bounds_[id].value.real - values.value(term).real).abs().to_double() + margin);
  };
  slab.low = slab.at(start_) - room(false);
  slab.high = slab.at(start_) + room(true);
  return blur <= 0.5;
}

bool Neighborhood::move_to_lattice_point(std::minstd_rand& random, std::uint64_t& work) {
  constexpr int tries = 32;
  for (int attempt = 0; attempt < tries; ++attempt) {
    const Vector point = lattice_.value().round_center(static_cast<double>(attempt) / tries, random);
    work += 2 * vars_.size() * vars_.size();
    const bool seems_inside = std::ranges::all_of(slabs_, [&](const Slab& slab) {
      const double value = slab.at(point);
      return slab.low <= value && value <= slab.high;
    });
    if (seems_inside && move_to(point)) return true;
  }
  return false;
}

bool Neighborhood::move_to(const Vector& point) {
  constexpr std::int64_t grid = 1024;
  std::vector<DeltaValue> distances;
  for (std::size_t k = 0; k < definitions_.size(); ++k) {
    if (!(std::abs(point[k]) < 0x1p52)) return false;
    const Rational target =
        k < num_rationals_ ? Rational(std::llround(point[k] * grid), grid) : std::llround(point[k]);
    distances.push_back(DeltaValue{target, 0} - fractions_[k]);
  }
  std::vector<Simplex::Step> steps;
  for (std::size_t i = 0; i < vars_.size(); ++i) {
    DeltaValue& distance = steps.emplace_back(Simplex::Step{vars_[i], {}}).distance;
    for (const Summand& part : rows_[i].form) add_product(distance, part.factor, distances[part.var]);
  }
  return simplex_.try_move(steps);
}

std::vector<Sum> Neighborhood::directions() const {
  std::vector<Sum> sums;
  for (std::size_t k = definitions_.size(); k-- > num_rationals_;) sums.push_back(direction(k));
  return sums;
}

Sum Neighborhood::direction(std::size_t coordinate) const {
  Sum sum;
  for (std::size_t i = 0; i < definitions_.size(); ++i) {
    const Rational times = std::llround(lattice_.value().direction(coordinate)[i]);
    if (times.is_zero()) continue;
    for (const Summand& part : definitions_[i]) sum.push_back({part.factor * times, part.var});
  }
  normalize(sum);
  return sum;
}

}  // namespace graft::arithmetic
