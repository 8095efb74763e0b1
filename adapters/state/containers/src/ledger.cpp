#include "ledger.hpp"

#include <algorithm>
#include <utility>

namespace graft::state {

void Ledger::add(LitSpan premises, std::function<void()> take_back, double cost) {
  if (free_.empty()) {
    free_.push_back(static_cast<std::uint32_t>(facts_.size()));
    facts_.emplace_back();
  }
  const std::uint32_t id = free_.back();
  free_.pop_back();

  Fact& fact = facts_[id];
  fact.take_back = std::move(take_back);
  fact.cost = cost;
  fact.places.reserve(premises.size());
  for (const Lit premise : premises) {
    if (premise.index() >= files_.size()) files_.resize(premise.index() + 1);
    File& file = files_[premise.index()];
    file.entries.push_back({id, static_cast<std::uint32_t>(fact.places.size())});
    file.cost += cost;
    fact.places.push_back({premise, static_cast<std::uint32_t>(file.entries.size() - 1)});
  }
}

Ledger::Fact Ledger::remove_fact_on(Lit premise) {
  const std::uint32_t id = files_[premise.index()].entries.back().fact;
  for (const Place place : facts_[id].places) {
    File& file = files_[place.premise.index()];
    const Entry moved = file.entries.back();
    file.entries[place.position] = moved;
    facts_[moved.fact].places[moved.place].position = place.position;
    file.entries.pop_back();
    // Rounding must neither build up nor make a weight negative.
    file.cost = file.entries.empty() ? 0 : std::max(0.0, file.cost - facts_[id].cost);
  }
  free_.push_back(id);
  return std::exchange(facts_[id], {});
}

}  // namespace graft::state
