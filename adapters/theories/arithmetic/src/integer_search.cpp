#include "integer_search.hpp"

#include <array>
#include <graft/detail/invariant.hpp>

#include "diophantine.hpp"
#include "neighborhood.hpp"

namespace graft::arithmetic {
namespace {

constexpr std::uint64_t rounds_per_plain_branch = 64;
constexpr std::int64_t largest_cut_factor = 16;

// Lattice probes are paid for from an allowance, in multiplications. It starts at some milliseconds and grows with
// the rest of the theory's work, so probes take a bounded share of a long search.
constexpr std::uint64_t first_allowance = 30'000'000;
constexpr std::uint64_t allowance_per_round = 20'000;
constexpr std::uint64_t allowance_per_row_update = 300;
constexpr std::uint64_t probe_overhead = 200'000;
constexpr std::uint64_t rounds_before_probe = 3;
// A short reach gives small models, and a long one finds room in a narrow cone.
constexpr std::array reaches = {0x1p10, 0x1p18, 0x1p26};

// The least whole k >= 0 that makes `value + k * rate` an integer, if there is one.
std::optional<Rational> steps_to_integer(const Rational& value, const Rational& rate) {
  const Rational period = rate.denominator();
  const Rational wanted = -value * period;
  if (!wanted.is_integer()) return std::nullopt;
  // Euclid's algorithm, with `factor * numerator = rest` modulo the period in both pairs. It ends with a rest of 1.
  std::pair<Rational, Rational> older{0, period};
  std::pair<Rational, Rational> newer{1, rate.numerator() - rate.floor() * period};
  while (!newer.second.is_zero()) {
    const Rational quotient = (older.second / newer.second).floor();
    older = std::exchange(newer, {older.first - quotient * newer.first, older.second - quotient * newer.second});
  }
  const Rational steps = wanted * older.first;
  return steps - (steps / period).floor() * period;
}

}  // namespace

bool IntegerSearch::check(LemmaContext& context) {
  if (is_integral()) return true;
  ++rounds_;
  ++streak_;
  if (patching_.is_due() && patching_.report(patch_all()) && is_integral()) return true;
  Term var = pick_fractional();
  // A bounded variable has only so many branches, so with these the search ends on a bounded problem.
  if (rounds_ % rounds_per_plain_branch == 0) {
    branch({{1, var}});
    return false;
  }
  if (equalities_.is_due() && equalities_.report(solve_equalities(var, context))) return false;
  if (cutting_.is_due() && cutting_.report(add_gomory_cut(var, context))) return false;
  while (probe_lattice(var)) {
    if (is_integral()) return true;
    var = pick_fractional();
  }
  const auto thinnest = std::ranges::find_if(
      directions_, [&](const Sum& sum) { return !is_integer(simplex_.valuation().evaluate(sum)); });
  branch(thinnest != directions_.end() ? *thinnest : Sum{{1, var}});
  return false;
}

bool IntegerSearch::is_integral() {
  fractional_.erase_if([&](Term var) { return is_integer(value(var)); });
  if (!fractional_.empty()) return false;
  streak_ = 0;
  next_probe_cost_ = 0;
  directions_.clear();
  return true;
}

// A narrow range leaves few cases. Chance breaks ties, and sometimes overrules, so that no variable starves.
Term IntegerSearch::pick_fractional() {
  const std::size_t first = random_() % fractional_.size();
  Term best = fractional_[first];
  if (random_() % 8 == 0) return best;
  std::optional<Rational> narrowest;
  for (std::size_t i = 0; i < fractional_.size(); ++i) {
    const Term var = fractional_[(first + i) % fractional_.size()];
    const BoundId upper = bounds_.tightest(side_of(var, true));
    const BoundId lower = bounds_.tightest(side_of(var, false));
    if (upper == no_bound || lower == no_bound) continue;
    Rational range = bounds_[upper].value.real - bounds_[lower].value.real;
    if (narrowest && range >= *narrowest) continue;
    narrowest = std::move(range);
    best = var;
  }
  return best;
}

bool IntegerSearch::patch_all() {
  constexpr int most_failures = 4;
  bool patched = false;
  // Moves add to the list, but only variables that are integral.
  const std::size_t size = fractional_.size();
  const std::size_t first = random_() % size;
  int failures = 0;
  for (std::size_t i = 0; i < size && failures < most_failures; ++i) {
    const Term var = fractional_[(first + i) % size];
    if (is_integer(value(var))) continue;
    failures = patch(var) ? 0 : failures + 1;
    patched = patched || failures == 0;
  }
  return patched;
}

// Tries to make `var` an integer by moving one nonbasic variable of its row.
bool IntegerSearch::patch(Term var) {
  const Tableau::Row& row = simplex_.row_of(var);
  for (const Tableau::Entry& entry : row.entries) {
    if (bounds_.is_fixed(entry.var)) continue;
    const Rational rate = entry.factor / row.denominator;
    std::array<DeltaValue, 2> steps;
    if (bounds_.is_integer(entry.var) && is_integer(value(entry.var))) {
      const std::optional<Rational> up = steps_to_integer(value(var).real, rate);
      if (!up || !value(var).delta.is_zero()) continue;
      steps = {DeltaValue{*up, 0}, DeltaValue{*up - rate.denominator(), 0}};
    } else {
      steps = {(DeltaValue{floor(value(var)), 0} - value(var)) * (1 / rate),
               (DeltaValue{ceil(value(var)), 0} - value(var)) * (1 / rate)};
    }
    if (steps[1].real.abs() < steps[0].real.abs()) std::swap(steps[0], steps[1]);
    if (simplex_.try_shift(entry.var, steps[0]) || simplex_.try_shift(entry.var, steps[1])) return true;
  }
  return false;
}

bool IntegerSearch::solve_equalities(Term var, LemmaContext& context) {
  Diophantine equalities(bounds_, simplex_.valuation());
  if (std::optional<Cut> conflict = equalities.solve_around(var)) {
    add_cut(std::move(*conflict), context);
    return true;
  }
  std::vector<Cut> cuts = equalities.tighten_bounds();
  for (Cut& cut : cuts) add_cut(std::move(cut), context);
  return !cuts.empty();
}

// Returns whether it has made `var` and its neighbours integers. If it has tried in vain, it leaves new directions.
bool IntegerSearch::probe_lattice(Term var) {
  const std::uint64_t allowance =
      first_allowance + allowance_per_round * rounds_ + allowance_per_row_update * statistics_.row_updates;
  if (streak_ < rounds_before_probe || lattice_work_ + next_probe_cost_ > allowance) return false;
  Neighborhood neighborhood(bounds_, simplex_, var);
  next_probe_cost_ = neighborhood.cost();
  if (lattice_work_ + next_probe_cost_ > allowance) return false;
  lattice_work_ += probe_overhead;
  neighborhood.reduce(reaches.at(probes_++ % reaches.size()), lattice_work_);
  if (neighborhood.move_to_lattice_point(random_, lattice_work_)) return true;
  directions_ = neighborhood.directions();
  return false;
}

// Large factors would spread through the tableau, and slow every later pivot.
bool IntegerSearch::add_gomory_cut(Term var, LemmaContext& context) {
  std::optional<Cut> cut = gomory_cut(bounds_, simplex_, var);
  if (!cut) return false;
  if (!cut->sum.empty()) {
    Sum primitive = cut->sum;
    make_primitive(primitive);
    if (std::ranges::any_of(primitive, [](const Summand& part) { return part.factor.abs() > largest_cut_factor; }))
      return false;
  }
  add_cut(std::move(*cut), context);
  return true;
}

void IntegerSearch::add_cut(Cut cut, LemmaContext& context) {
  GRAFT_ASSERT(simplex_.valuation().evaluate(cut.sum) < DeltaValue{cut.least, 0});
  ++statistics_.cuts;
  std::vector<Lit> clause;
  for (const Lit premise : cut.premises) clause.push_back(~premise);
  if (!cut.sum.empty()) {
    clause.push_back(atoms_.literal(std::move(cut.sum), Relation::greater_equal, cut.least, Origin::theory));
  }
  context.add_clause(clause, Lifetime::forgettable);
}

// The solver decides on the new atom next, since all else is assigned. The nearer integer goes first.
void IntegerSearch::branch(Sum sum) {
  ++statistics_.branches;
  const DeltaValue now = simplex_.valuation().evaluate(sum);
  const Rational below = floor(now);
  const bool goes_down = now.real - below <= Rational(1, 2);
  const Lit down = atoms_.literal(std::move(sum), Relation::less_equal, below, Origin::theory);
  bounds_.prefer(goes_down ? down : ~down);
}

}  // namespace graft::arithmetic
