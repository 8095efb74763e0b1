#include "ledger.hpp"

#include <algorithm>
#include <graft/detail/invariant.hpp>
#include <utility>

namespace graft::state {

Ledger::Literal& Ledger::at(Lit literal) {
  if (literal.index() >= literals_.size()) literals_.resize(literal.index() + 1);
  return literals_[literal.index()];
}

FactId Ledger::add(LitSpan literals, FactSpan facts, std::function<void()> take_back, double cost) {
  if (literals.empty() && std::all_of(facts.begin(), facts.end(), [](FactId id) { return id == FactId(); }))
    return {};
  if (free_.empty()) {
    free_.push_back(static_cast<std::uint32_t>(facts_.size()));
    facts_.emplace_back();
  }
  const std::uint32_t slot = free_.back();
  free_.pop_back();

  Fact& fact = facts_[slot];
  fact.take_back = std::move(take_back);
  fact.cost = cost;
  fact.serial = ++serial_;
  fact.premises.reserve(literals.size() + facts.size());
  for (const Lit literal : literals) {
    Literal& entry = at(literal);
    if (link(slot, literal.index(), entry.dependents)) entry.cost += cost;
  }
  fact.num_literals = static_cast<std::uint32_t>(fact.premises.size());
  for (const FactId id : facts) {
    if (id != FactId()) link(slot, id.slot_, facts_[id.slot_].dependents);
  }
  return {slot, fact.serial};
}

// A repeated premise finds the new fact at the end of its list, so repeats are dropped without sorting.
bool Ledger::link(std::uint32_t slot, std::uint32_t source, std::vector<Dependent>& dependents) {
  if (!dependents.empty() && dependents.back().slot == slot) return false;
  std::vector<Premise>& premises = facts_[slot].premises;
  dependents.push_back({slot, static_cast<std::uint32_t>(premises.size())});
  premises.push_back({source, static_cast<std::uint32_t>(dependents.size() - 1)});
  return true;
}

// A depth-first walk with its own stack, as a chain of facts may be as long as the problem is large.
void Ledger::take_back(Lit literal, const std::function<void(Lit)>& reweigh) {
  path_.clear();
  while (has_fact_on(literal)) {
    const std::vector<Dependent>& dependents =
        path_.empty() ? literals_[literal.index()].dependents : facts_[path_.back()].dependents;
    if (dependents.empty()) {
      const std::uint32_t slot = path_.back();
      path_.pop_back();
      remove(slot, reweigh);
    } else {
      path_.push_back(dependents.back().slot);
    }
  }
}

void Ledger::remove(std::uint32_t slot, const std::function<void(Lit)>& reweigh) {
  Fact& fact = facts_[slot];
  GRAFT_ASSERT(fact.serial != 0 && fact.dependents.empty());
  for (std::uint32_t i = 0; i < fact.premises.size(); ++i) {
    const auto [source, position] = fact.premises[i];
    std::vector<Dependent>& list = i < fact.num_literals ? literals_[source].dependents : facts_[source].dependents;
    const Dependent moved = list[position] = list.back();
    facts_[moved.slot].premises[moved.premise].position = position;
    list.pop_back();
    if (i >= fact.num_literals) continue;
    // Rounding must neither build up nor make a weight negative.
    literals_[source].cost = list.empty() ? 0 : std::max(0.0, literals_[source].cost - fact.cost);
    reweigh(Lit::from_index(source));
  }
  fact.premises.clear();
  fact.reason = std::vector<Lit>();
  fact.serial = 0;
  free_.push_back(slot);
  if (const std::function<void()> undo = std::exchange(fact.take_back, {})) undo();
}

std::vector<Lit> Ledger::reason(LitSpan literals, FactSpan facts) {
  ++visit_;
  std::vector<Lit> found;
  std::vector<std::uint32_t> open;
  const auto visit_literal = [&](Lit literal) {
    if (std::exchange(at(literal).visit, visit_) != visit_) found.push_back(literal);
  };
  const auto visit_fact = [&](std::uint32_t slot) {
    if (std::exchange(facts_[slot].visit, visit_) != visit_) open.push_back(slot);
  };
  for (const Lit literal : literals) visit_literal(literal);
  for (const FactId id : facts) {
    if (id != FactId()) visit_fact(id.slot_);
  }
  while (!open.empty()) {
    const Fact& fact = facts_[open.back()];
    open.pop_back();
    for (std::uint32_t i = 0; i < fact.num_literals; ++i) visit_literal(Lit::from_index(fact.premises[i].source));
    for (std::size_t i = fact.num_literals; i < fact.premises.size(); ++i) visit_fact(fact.premises[i].source);
  }
  return found;
}

LitSpan Ledger::reason(FactId id) {
  if (id == FactId()) return {};
  std::vector<Lit>& kept = facts_[id.slot_].reason;
  if (kept.empty()) kept = reason({}, {id});
  return kept;
}

}  // namespace graft::state
