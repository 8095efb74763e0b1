#include "intervals.hpp"

#include <algorithm>
#include <graft/detail/invariant.hpp>

namespace graft::arithmetic {
namespace {

constexpr std::uint32_t most_moves = 16;

}  // namespace

Intervals::Intervals(BoundTable& bounds, WatchList& watches, bool differences)
    : bounds_(bounds), watches_(watches), differences_(differences) {
  bounds_.start_log();
}

void Intervals::add_var(bool is_integer) {
  const bool is_zero = differences_ && vars_.empty();
  vars_.push_back({is_integer, {}});
  derived_.resize(2 * vars_.size(), {is_zero ? std::optional(DeltaValue{}) : std::nullopt});
}

void Intervals::add_term(Sum definition) {
  const Term term = num_terms();
  for (const Summand& summand : definition) vars_[summand.var].rows.push_back(side_of(term, summand.factor > 0));
  terms_.push_back(std::move(definition));
  for (const bool upper : {true, false}) schedule(side_of(term, upper));
}

template <class Visit>
void Intervals::for_each_reader(End end, Visit visit) const {
  for (const Side row : vars_[term_of(end)].rows) visit(is_upper(end) ? opposite(row) : row);
}

void Intervals::schedule(Side row) {
  if (bounds_.tightest(row) != no_bound) rows_.push(row);
}

void Intervals::update() {
  BoundTable::Log& log = bounds_.log();
  for (const Side row : log.loosened) drop_bounds_of(row, std::nullopt);
  drop_dependents();
  for (const Side row : log.tightened) schedule(row);
  log.loosened.clear();
  log.tightened.clear();
  while (!rows_.empty()) {
    const Side row = rows_.front();
    rows_.pop();
    apply(row);
  }
  for (const End end : moved_) derived_[end].moves = 0;
  moved_.clear();
}

// Drops what `row` has derived. If the cause is that it has `lost` a bound to read, what it derived for that same
// variable did not rest on it, and stays.
void Intervals::drop_bounds_of(Side row, std::optional<End> lost) {
  for (const Summand& summand : terms_[term_of(row)]) {
    const End read = source(row, summand);
    if (read == lost || derived_[opposite(read)].row != row) continue;
    derived_[opposite(read)] = {};
    dropped_.push_back(opposite(read));
  }
}

void Intervals::drop_dependents() {
  while (!dropped_.empty()) {
    const End end = dropped_.back();
    dropped_.pop_back();
    // Also if the same bound comes back for another reason: what a reader implied from the old one is gone.
    watches_.bound_changed(NumVar{term_of(end)});
    for_each_reader(end, [&](Side row) {
      if (bounds_.tightest(row) != no_bound) drop_bounds_of(row, end);
      schedule(opposite(row));
    });
  }
}

void Intervals::apply(Side row) {
  const Sum& sum = terms_[term_of(row)];
  DeltaValue rest = bounds_[bounds_.tightest(row)].value;
  const Summand* unbounded = nullptr;
  for (const Summand& summand : sum) {
    if (const std::optional<DeltaValue>& value = derived_[source(row, summand)].value) {
      add_product(rest, -summand.factor, *value);
    } else if (std::exchange(unbounded, &summand) != nullptr) {
      return;
    }
  }
  if (unbounded != nullptr) return offer(row, *unbounded, std::move(rest));
  for (const Summand& summand : sum) {
    if (const std::optional<DeltaValue>& value = derived_[source(row, summand)].value) {
      offer(row, summand, rest + *value * summand.factor);
    }
  }
}

// `rest` is what the row leaves for the summand.
void Intervals::offer(Side row, const Summand& summand, DeltaValue rest) {
  const End end = opposite(source(row, summand));
  if (summand.factor != 1) rest *= 1 / summand.factor;
  // Only the sign of the infinitesimal counts: it says whether the bound is strict.
  rest.delta = rest.delta.sign();
  if (vars_[summand.var].is_integer) rest = {is_upper(end) ? floor(rest) : ceil(rest), 0};

  Derived& derived = derived_[end];
  if (derived.value && (is_upper(end) ? rest >= *derived.value : rest <= *derived.value)) return;
  if (derived.value && !differences_) {
    if (derived.moves == most_moves) return;
    if (derived.row != row) {
      collect_support(row, end);
      if (support_.contains(end)) return;
    }
    ++derived.moves;
    moved_.push(end);
  }
  derived.value = std::move(rest);
  derived.row = row;
  watches_.bound_changed(NumVar{summand.var});
  for_each_reader(end, [&](Side reader) { schedule(reader); });
}

// Lists all bounds on which `end` rests, directly or not, if it is derived from `row`.
void Intervals::collect_support(Side row, End end) {
  const auto push_sources = [&](Side from, End derived) {
    if (from == no_row) return;
    for (const Summand& summand : terms_[term_of(from)]) {
      if (summand.var != term_of(derived)) support_.push(source(from, summand));
    }
  };
  support_.clear();
  push_sources(row, end);
  for (std::size_t visited = 0; visited != support_.size();) {
    const End next = support_[visited++];
    GRAFT_ASSERT(derived_[next].value.has_value());
    push_sources(derived_[next].row, next);
  }
}

std::optional<Bound> Intervals::bound(NumVar var, bool upper) const {
  const std::optional<DeltaValue>& value = derived_[side_of(index(var), upper)].value;
  return value ? std::optional(Bound{value->real, !value->delta.is_zero()}) : std::nullopt;
}

void Intervals::explain(NumVar var, bool upper, std::vector<Lit>& premises) {
  const End goal = side_of(index(var), upper);
  collect_support(derived_[goal].row, goal);
  GRAFT_ASSERT(!support_.contains(goal));
  support_.push(goal);
  const auto first = static_cast<std::ptrdiff_t>(premises.size());
  for (const End end : support_) {
    if (derived_[end].row != no_row) premises.push_back(bounds_[bounds_.tightest(derived_[end].row)].literal);
  }
  std::sort(premises.begin() + first, premises.end());
  premises.erase(std::unique(premises.begin() + first, premises.end()), premises.end());
}

}  // namespace graft::arithmetic
