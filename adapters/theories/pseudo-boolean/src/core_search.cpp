#include "core_search.hpp"

#include <algorithm>
#include <graft/detail/invariant.hpp>
#include <numeric>

namespace graft::pb {

namespace {

// Efforts, in conflicts and solves, for the steps that can be left out.
constexpr std::uint64_t effort_to_drop_a_literal = 100;
constexpr std::uint64_t effort_to_shrink_a_core = 1000;
constexpr std::uint64_t effort_to_exhaust = 1000;
// The search for binary cores ends once it has looked at this many propagated literals.
constexpr std::size_t most_probed_literals = 1U << 20U;

}  // namespace

CoreSearch::CoreSearch(Oracle& oracle, const LinearSum& objective) : oracle_(oracle) {
  for (const PbTerm& term : objective.terms) add_soft({term.literal, term.coefficient});
  relax_cliques();
  lower_threshold();
}

void CoreSearch::run(std::uint64_t end) {
  while (bound_ < oracle_.best_cost() && oracle_.effort() < end) {
    harden();
    Core assumed;
    for (std::size_t i = 0; i < softs_.size(); ++i) {
      if (softs_[i].weight >= threshold_) assumed.push_back(i);
    }
    const Result result = solve_without(assumed, end - oracle_.effort());
    if (result == Result::unknown) return;
    if (result == Result::unsat) {
      Core core = failed_softs();
      shrink(core);
      relax(core);
    } else if (!delayed_.empty()) {
      encode_delayed();
    } else if (!lower_threshold()) {
      GRAFT_ASSERT(bound_ >= oracle_.best_cost());  // No literal with a weight was true.
      return;
    }
  }
}

std::vector<PbTerm> CoreSearch::remaining_objective() const {
  std::vector<PbTerm> sum;
  for (const Soft& soft : softs_) {
    if (soft.weight > 0) sum.push_back({soft.weight, soft.literal});
  }
  return sum;
}

void CoreSearch::add_soft(const Soft& soft) {
  positions_.emplace(soft.literal, softs_.size());
  softs_.push_back(soft);
}

// For each literal, those that propagation shows to form a core with it, in order.
std::vector<CoreSearch::Core> CoreSearch::find_binary_cores() {
  std::vector<Core> partners(softs_.size());
  std::size_t propagated = 0;
  for (std::size_t i = 0; i < softs_.size() && propagated < most_probed_literals && !oracle_.is_stopped(); ++i) {
    const std::vector<Lit> implied = oracle_.consequences(~softs_[i].literal);
    propagated += implied.size() + 1;
    for (const Lit lit : implied) {
      const auto found = positions_.find(lit);
      if (found == positions_.end() || oracle_.solver().is_fixed(lit)) continue;
      partners[i].push_back(found->second);
      partners[found->second].push_back(i);
    }
  }
  for (Core& others : partners) {
    std::sort(others.begin(), others.end());
    others.erase(std::unique(others.begin(), others.end()), others.end());
  }
  return partners;
}

// Covers the graph of binary cores greedily with cliques, starting where there is least choice.
void CoreSearch::relax_cliques() {
  const std::vector<Core> partners = find_binary_cores();
  const auto has_fewer = [&](std::size_t a, std::size_t b) { return partners[a].size() < partners[b].size(); };
  Core order(partners.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), has_fewer);
  for (const std::size_t first : order) {
    while (softs_[first].weight > 0) {
      Core clique{first};
      Core candidates = partners[first];
      std::erase_if(candidates, [&](std::size_t i) { return softs_[i].weight == 0; });
      while (!candidates.empty()) {
        const Core& next =
            partners[clique.emplace_back(*std::min_element(candidates.begin(), candidates.end(), has_fewer))];
        std::erase_if(candidates, [&](std::size_t i) { return !std::binary_search(next.begin(), next.end(), i); });
      }
      if (clique.size() < 2) break;
      relax_clique(clique);
    }
  }
}

// At most one literal of a clique is false. One at a time, its cores would take n - 1 totalizers to find that out.
void CoreSearch::relax_clique(const Core& clique) {
  const std::int64_t least = take_least_weight(clique);
  bound_ += least * static_cast<std::int64_t>(clique.size() - 1);
  const Lit all_are_true = oracle_.new_literal();
  std::vector<Lit> clause{all_are_true};
  for (const std::size_t i : clique) clause.push_back(~softs_[i].literal);
  oracle_.solver().add_clause(clause);
  add_soft({all_are_true, least});
}

std::int64_t CoreSearch::take_least_weight(const Core& core) {
  std::int64_t least = softs_[core.front()].weight;
  for (const std::size_t i : core) least = std::min(least, softs_[i].weight);
  GRAFT_ASSERT(least > 0);
  for (const std::size_t i : core) softs_[i].weight -= least;
  return least;
}

// A literal whose weight would close the gap between the bounds is false in every better model.
void CoreSearch::harden() {
  for (Soft& soft : softs_) {
    if (soft.weight < oracle_.best_cost() - bound_) continue;
    oracle_.solver().add_clause({~oracle_.improving(), ~soft.literal});
    soft.weight = 0;
  }
}

// Returns whether there were lighter literals.
bool CoreSearch::lower_threshold() {
  std::int64_t heaviest = 0;
  for (const Soft& soft : softs_) {
    if (soft.weight < threshold_) heaviest = std::max(heaviest, soft.weight);
  }
  if (heaviest > 0) threshold_ = heaviest - heaviest / 2;
  return heaviest > 0;
}

// The caller may have assumed one of our literals too. Keeping it only makes the core larger.
CoreSearch::Core CoreSearch::failed_softs() const {
  Core core;
  for (const Lit failed : oracle_.solver().failed_assumptions()) {
    const auto found = positions_.find(~failed);
    if (found != positions_.end() && softs_[found->second].weight > 0) core.push_back(found->second);
  }
  std::sort(core.begin(), core.end());
  core.erase(std::unique(core.begin(), core.end()), core.end());
  return core;
}

Result CoreSearch::solve_without(const Core& softs, std::uint64_t most_effort) {
  std::vector<Lit> assumptions;
  assumptions.reserve(softs.size());
  for (const std::size_t i : softs) assumptions.push_back(~softs_[i].literal);
  return oracle_.solve(assumptions, most_effort);
}

// Tries to do without each literal, the lightest first.
void CoreSearch::shrink(Core& core) {
  Core untried = core;
  std::stable_sort(untried.begin(), untried.end(),
                   [&](auto a, auto b) { return softs_[a].weight < softs_[b].weight; });
  const std::uint64_t end = oracle_.effort() + effort_to_shrink_a_core;
  for (const std::size_t dropped : untried) {
    if (core.size() < 2 || oracle_.effort() >= end || oracle_.is_stopped()) return;
    Core rest = core;
    if (std::erase(rest, dropped) > 0 && solve_without(rest, effort_to_drop_a_literal) == Result::unsat)
      core = failed_softs();
  }
}

void CoreSearch::relax(const Core& core) {
  if (core.empty()) {
    bound_ = oracle_.best_cost();
    return;
  }
  const std::int64_t least = take_least_weight(core);
  bound_ += least;
  std::vector<Lit> inputs;
  for (const std::size_t i : core) {
    Soft& soft = softs_[i];
    inputs.push_back(soft.literal);
    if (soft.successor) delayed_.push_back(*soft.successor);
    soft.successor.reset();
  }
  if (inputs.size() > 1) delayed_.push_back({totalizers_.add(inputs), 2, least});
}

// An output that is true in all better models goes straight to the bound, and the next one is tried (core
// exhaustion).
void CoreSearch::encode_delayed() {
  while (!delayed_.empty() && bound_ < oracle_.best_cost() && !oracle_.is_stopped()) {
    const auto [totalizer, count, weight] = delayed_.back();
    delayed_.pop_back();
    Soft soft{totalizers_.at_least(totalizer, count), weight};
    if (count < totalizers_.num_inputs(totalizer)) soft.successor = {totalizer, count + 1, weight};
    add_soft(soft);
    if (solve_without({softs_.size() - 1}, effort_to_exhaust) == Result::unsat) relax({softs_.size() - 1});
  }
}

}  // namespace graft::pb
