#include "neighborhood.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace graft::arithmetic {
namespace {

constexpr std::size_t most_vars = 128;
constexpr std::size_t most_slacks = 1024;
// Of a larger component, a small part serves as well as a large one, and costs far less.
constexpr std::size_t window = 32;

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
    vars_.resize(std::min(taken, window));
    slacks_.resize(window_slacks);
  }
  const auto is_rational = [&](Term next) { return !bounds.is_integer(next); };
  num_rationals_ =
      static_cast<std::size_t>(std::stable_partition(vars_.begin(), vars_.end(), is_rational) - vars_.begin());
}

std::uint64_t Neighborhood::cost() const {
  constexpr std::uint64_t usual_steps = 20;
  return usual_steps * (slacks_.size() + vars_.size()) * vars_.size() * vars_.size();
}

void Neighborhood::reduce(double reach, std::uint64_t& work) {
  for (const Term var : vars_) {
    const DeltaValue& value = simplex_.valuation().value(var);
    coordinates_.emplace(var, fractions_.size());
    fractions_.push_back(value - DeltaValue{value.real.floor(), 0});
    start_.push_back(fractions_.back().real.to_double());
  }
  for (const Term var : vars_) add_slab(var, reach);
  for (const Term slack : slacks_) add_slab(slack, std::numeric_limits<double>::infinity());
  lattice_.emplace(inscribe_ellipsoid(slabs_, start_, work), num_rationals_, work);
}

// The slab is a little wider than the bounds, which puts the current values strictly inside, and gives an equality
// some volume. For an integer term that lets no new lattice point in.
void Neighborhood::add_slab(Term term, double reach) {
  Valuation& values = simplex_.valuation();
  Slab& slab = slabs_.emplace_back();
  double largest = 0;
  for (const Summand& part : values.definition(term)) {
    const auto coordinate = coordinates_.find(part.var);
    if (coordinate == coordinates_.end()) continue;
    slab.factors.emplace_back(coordinate->second, part.factor.to_double());
    largest = std::max(largest, std::abs(slab.factors.back().second));
  }
  const double margin = std::max(bounds_.is_integer(term) && !bounds_.is_fixed(term) ? 0.5 : 0.01, largest * 1e-12);
  const auto room = [&](bool upper) {
    const BoundId id = bounds_.tightest(side_of(term, upper));
    if (id == no_bound) return reach;
    return std::min(reach, (bounds_[id].value.real - values.value(term).real).abs().to_double() + margin);
  };
  slab.low = slab.at(start_) - room(false);
  slab.high = slab.at(start_) + room(true);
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

// The point is within reach, so its coordinates fit a word.
bool Neighborhood::move_to(const Vector& point) {
  constexpr std::int64_t grid = 1024;
  std::vector<Simplex::Step> steps;
  for (std::size_t k = 0; k < vars_.size(); ++k) {
    const Rational target =
        k < num_rationals_ ? Rational(std::llround(point[k] * grid), grid) : std::llround(point[k]);
    steps.push_back({vars_[k], DeltaValue{target, 0} - fractions_[k]});
  }
  return simplex_.try_move(steps);
}

std::vector<Sum> Neighborhood::directions() const {
  std::vector<Sum> sums;
  for (std::size_t k = vars_.size(); k-- > num_rationals_;) {
    const Vector& direction = lattice_.value().direction(k);
    Sum& sum = sums.emplace_back();
    for (std::size_t i = num_rationals_; i < vars_.size(); ++i)
      sum.push_back({std::llround(direction[i]), vars_[i]});
    normalize(sum);
  }
  return sums;
}

}  // namespace graft::arithmetic
