#include "simplex.hpp"

#include <algorithm>
#include <cmath>
#include <graft/detail/invariant.hpp>

namespace graft::arithmetic {
namespace {

constexpr std::uint64_t pivots_per_poll = 8;
constexpr std::uint64_t pivots_before_greed = 100;
constexpr std::uint64_t returns_before_greed = 5;
constexpr std::uint64_t greedy_pivots_per_var = 10;
// Comparing all violated variables at each pivot would take quadratic time on a large, sparse system.
constexpr int most_rivals = 128;

// The side of a row's entry that stands in the way of raising, or else lowering, the row.
Side limiting_side(const Tableau::Entry& entry, bool raise) {
  return side_of(entry.var, (entry.factor.sign() > 0) == raise);
}

}  // namespace

void Simplex::add_var(std::vector<Summand> definition) {
  const bool is_slack = !definition.empty();
  double squares = is_slack ? 0 : 1;
  for (const Summand& summand : definition) squares += summand.factor.to_double() * summand.factor.to_double();
  lengths_.push_back(std::sqrt(squares));
  tableau_.add_var(is_slack);
  valuation_.add_var(std::move(definition));
  basic_.push_back(is_slack ? 1 : 0);
  unchecked_.reserve(basic_.size());
}

Simplex::Outcome Simplex::check(PropagationContext& context) {
  for (const Side side : tightened_) {
    const Term var = term_of(side);
    if (basic_[var] != 0) {
      unchecked_.insert(var);
    } else if (const BoundLiteral* broken = broken_bound(var)) {
      shift(var, broken->value - valuation_.value(var));
    }
  }
  const std::uint64_t pivots_before = statistics_.pivots;
  left_.clear();
  std::uint64_t next_poll = pivots_before + pivots_per_poll;
  while (true) {
    const Rule rule = rule_after(statistics_.pivots - pivots_before);
    if (statistics_.pivots >= next_poll) {
      if (context.should_stop()) return Outcome::stopped;
      next_poll = statistics_.pivots + pivots_per_poll;
    }
    const std::optional<Term> var = rule == Rule::greedy ? take_most_violated() : take_violated();
    if (!var) break;
    if (repair(*broken_bound(*var), rule)) continue;
    // The last feasible values are a better start for the next check than where this one got stuck.
    roll_back();
    return Outcome::infeasible;
  }
  GRAFT_ASSERT(std::ranges::none_of(tightened_, [&](Side side) { return broken_bound(term_of(side)) != nullptr; }));
  valuation_.commit(on_move_);
  tightened_.clear();
  return Outcome::feasible;
}

Simplex::Rule Simplex::rule_after(std::uint64_t pivots) const {
  // A variable that leaves the basis again shows that the sparse rule is going round in circles.
  if (pivots < pivots_before_greed && pivots - left_.size() < returns_before_greed) return Rule::sparse;
  return pivots < pivots_before_greed + greedy_pivots_per_var * valuation_.size() ? Rule::greedy : Rule::bland;
}

void Simplex::roll_back() {
  valuation_.roll_back();
  while (const std::optional<Term> var = unchecked_.first()) unchecked_.erase(*var);
}

std::optional<Term> Simplex::take_violated() {
  while (const std::optional<Term> var = unchecked_.first()) {
    unchecked_.erase(*var);
    if (broken_bound(*var) != nullptr) return var;
  }
  return std::nullopt;
}

std::optional<Term> Simplex::take_most_violated() {
  std::optional<Term> worst;
  double worst_error = 0;
  int rivals = 0;
  for (std::optional<Term> var = unchecked_.first(); var && rivals < most_rivals; var = unchecked_.after(*var)) {
    const BoundLiteral* broken = broken_bound(*var);
    if (broken == nullptr) {
      unchecked_.erase(*var);
      continue;
    }
    ++rivals;
    const double error = std::abs((broken->value.real - valuation_.value(*var).real).to_double()) / lengths_[*var];
    if (!worst || error > worst_error) {
      worst = var;
      worst_error = error;
    }
  }
  if (worst) unchecked_.erase(*worst);
  return worst;
}

const BoundLiteral* Simplex::broken_bound(Term var) {
  for (const bool upper : {true, false}) {
    const BoundId id = bounds_.tightest(side_of(var, upper));
    if (id != no_bound && !bounds_[id].admits(valuation_.value(var))) return &bounds_[id];
  }
  return nullptr;
}

bool Simplex::is_blocked(Side side) {
  const BoundId id = bounds_.tightest(side);
  return id != no_bound && bounds_[id].value == valuation_.value(term_of(side));
}

bool Simplex::repair(const BoundLiteral& broken, Rule rule) {
  const Term leaving = term_of(broken.side);
  GRAFT_ASSERT(basic_[leaving] != 0);
  const Tableau::Row& row = row_of(leaving);
  const std::optional<std::size_t> position = choose_entering(row, !is_upper(broken.side), rule);
  if (!position) {
    explain(broken, row);
    return false;
  }
  const Term entering = row.entries[*position].var;
  DeltaValue step = broken.value - valuation_.value(leaving);
  step *= row.denominator / row.entries[*position].factor;
  // A structural variable that is still within its bounds can stay nonbasic, which saves the pivot and keeps the
  // rows short. It may do so once in a check: after that every step is a pivot, and Bland's rule makes those end.
  const bool may_stay = !valuation_.is_slack(entering) && !valuation_.is_shifted(entering);
  shift(entering, step);
  const bool fits = !bounds_.is_integer(entering) || is_integer(valuation_.value(entering));
  if (may_stay && fits && broken_bound(entering) == nullptr) return true;

  left_.push(leaving);
  ++statistics_.pivots;
  statistics_.row_updates += tableau_.column(entering).size();
  pivot(leaving, entering, *position);
  return true;
}

void Simplex::pivot(Term leaving, Term entering, std::size_t position) {
  GRAFT_ASSERT(basic_[leaving] != 0 && basic_[entering] == 0);
  tableau_.pivot(leaving, position);
  basic_[leaving] = 0;
  basic_[entering] = 1;
  unchecked_.insert(entering);
}

// Prefers a variable whose pivot rewrites few rows, then one with no bound ahead, then a late one: formulas tend to
// define late variables by early ones.
std::optional<std::size_t> Simplex::choose_entering(const Tableau::Row& row, bool raise, Rule rule) {
  std::optional<std::size_t> best;
  std::pair<std::size_t, Term> best_rank;
  for (std::size_t position = 0; position < row.entries.size(); ++position) {
    const Term var = row.entries[position].var;
    const Side side = limiting_side(row.entries[position], raise);
    const std::size_t cost = 2 * tableau_.column(var).size() + (bounds_.tightest(side) == no_bound ? 0 : 1);
    const auto rank = rule == Rule::bland ? std::pair(std::size_t{0}, var) : std::pair(cost, ~var);
    bool is_better = !best || rank < best_rank;
    if (best && rule == Rule::greedy) {
      const Rational lead = row.entries[position].factor.abs() - row.entries[*best].factor.abs();
      if (!lead.is_zero()) is_better = lead.sign() > 0;
    }
    if (!is_better || is_blocked(side)) continue;
    best = position;
    best_rank = rank;
  }
  return best;
}

// Every variable of the row sits at the bound that keeps the row from `broken`. Those bounds, weighted by the
// row's factors, add up to its negation (Farkas's lemma).
void Simplex::explain(const BoundLiteral& broken, const Tableau::Row& row) {
  const bool raise = !is_upper(broken.side);
  DeltaValue gap = broken.value - valuation_.value(term_of(broken.side));
  gap *= raise ? row.denominator : -row.denominator;
  GRAFT_ASSERT(gap > DeltaValue{});
  conflict_.assign(1, weaken(broken, row.denominator, gap));
  for (const Tableau::Entry& entry : row.entries) {
    conflict_.push_back(weaken(bounds_[bounds_.tightest(limiting_side(entry, raise))], entry.factor, gap));
  }
}

// A weaker bound makes a more general lemma. `gap` is by how much the row misses, and has to stay positive.
Lit Simplex::weaken(const BoundLiteral& bound, const Rational& factor, DeltaValue& gap) const {
  const BoundLiteral* weakest = &bound;
  while (weakest->weaker != no_bound && bounds_[weakest->weaker].announced) {
    const BoundLiteral& next = bounds_[weakest->weaker];
    DeltaValue rest = gap;
    add_product(rest, is_upper(bound.side) ? -factor.abs() : factor.abs(), next.value - weakest->value);
    if (rest <= DeltaValue{}) break;
    gap = std::move(rest);
    weakest = &next;
  }
  return weakest->literal;
}

// Moves a nonbasic variable, and with it the structural variables of its column and the slacks that use those.
void Simplex::shift(Term nonbasic, const DeltaValue& step) {
  for (const Tableau::Cell cell : tableau_.column(nonbasic)) {
    const Tableau::Row& row = tableau_.row(cell.row);
    const Rational& factor = row.entries[cell.position].factor;
    valuation_.shift(cell.row, row.denominator == 1 ? factor : factor / row.denominator, step);
    if (basic_[cell.row] != 0) unchecked_.insert(cell.row);
    for (const Term slack : valuation_.uses(cell.row)) {
      if (basic_[slack] == 0) continue;
      valuation_.invalidate(slack);
      if (bounds_.is_bounded(slack)) unchecked_.insert(slack);
    }
  }
  if (valuation_.is_slack(nonbasic)) valuation_.invalidate(nonbasic);
}

}  // namespace graft::arithmetic
