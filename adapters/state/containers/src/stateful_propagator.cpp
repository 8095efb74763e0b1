#include <cmath>
#include <graft/facts.hpp>
#include <graft/stateful_propagator.hpp>
#include <utility>

#include "ledger.hpp"

namespace graft {

std::vector<Lit> detail::sorted_set(LitSpan literals) {
  std::vector<Lit> set(literals.begin(), literals.end());
  std::sort(set.begin(), set.end());
  set.erase(std::unique(set.begin(), set.end()), set.end());
  return set;
}

struct StatefulPropagator::State {
  enum class Interest : std::uint8_t { unknown, premise_only, observed };
  struct Variable {
    Interest interest = Interest::unknown;
    std::optional<Lit> announced;
    bool heard = false;  // `on_assignment` has had the announced literal.
  };

  Variable& operator[](Var var) {
    if (var.index() >= variables.size()) variables.resize(var.index() + 1);
    return variables[var.index()];
  }

  state::Ledger ledger;
  std::vector<Variable> variables;
  // Premises that the solver has not announced. If one goes before it is, no backtrack lists it.
  std::vector<Lit> unannounced;
  // Undone premises that may still have facts, because a `take_back` has thrown.
  std::vector<Lit> lost;
  // Announced literals that `on_assignment` may still be owed.
  std::vector<Lit> unheard;
};

StatefulPropagator::StatefulPropagator(std::string name)
    : Propagator(std::move(name)), state_(std::make_unique<State>()) {
  allow_one_attachment_only();
}

StatefulPropagator::~StatefulPropagator() = default;

double StatefulPropagator::weight(Lit literal) { return 1 + state_->ledger.cost_on(literal); }

void StatefulPropagator::observe(Var var) {
  Propagator::observe(var);
  State::Variable& variable = (*state_)[var];
  variable.interest = State::Interest::observed;
  if (variable.announced) state_->unheard.push_back(*variable.announced);
}

void StatefulPropagator::unobserve(Var var) {
  if (state_->ledger.has_fact_on(var) || state_->ledger.has_fact_on(~var)) {
    (*state_)[var].interest = State::Interest::premise_only;
    (*state_)[var].heard = false;
    return;
  }
  Propagator::unobserve(var);
  if (var.index() < state_->variables.size()) (*state_)[var] = {};
}

void StatefulPropagator::record(LitSpan premises, std::function<void()> take_back, double cost) {
  if (!std::isfinite(cost) || cost < 0) throw UsageError("the cost of a fact must be finite and not negative");
  if (premises.empty()) return;
  const std::vector<Lit> set = detail::sorted_set(premises);
  for (const Lit premise : set) {
    if (view().is_false(premise)) throw ContractError(name(), premise, "a fact cannot rest on a false literal");
  }
  for (const Lit premise : set) {
    State::Variable& variable = (*state_)[premise.var()];
    if (variable.interest == State::Interest::unknown) {
      Propagator::observe(premise.var());
      variable.interest = State::Interest::premise_only;
    }
    if (variable.announced != premise) state_->unannounced.push_back(premise);
    weight_changed(premise);
  }
  state_->ledger.add(set, std::move(take_back), cost);
}

std::size_t StatefulPropagator::num_facts() const { return state_->ledger.size(); }

void StatefulPropagator::notify_assignment(LitSpan literals) {
  for (const Lit literal : literals) {
    State::Variable& variable = (*state_)[literal.var()];
    // It was subscribed to through the base class.
    if (variable.interest == State::Interest::unknown) variable.interest = State::Interest::observed;
    variable.announced = literal;
    state_->unheard.push_back(literal);
  }
}

void StatefulPropagator::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  for (const Lit literal : literals) {
    State::Variable& variable = (*state_)[literal.var()];
    variable.announced.reset();
    variable.heard = false;
    if (state_->ledger.has_fact_on(literal)) state_->lost.push_back(literal);
  }
  take_back_lost_facts();
}

void StatefulPropagator::propagate(PropagationContext& context) {
  settle_unannounced();
  // By index, because `on_assignment` may observe more.
  for (std::size_t i = 0; i < state_->unheard.size(); ++i) {  // NOLINT(modernize-loop-convert)
    const Lit literal = state_->unheard[i];
    State::Variable& variable = (*state_)[literal.var()];
    if (variable.interest != State::Interest::observed || variable.announced != literal || variable.heard) continue;
    variable.heard = true;
    on_assignment(literal);
  }
  state_->unheard.clear();
  on_propagate(context);
}

// Needs the mirror to be up to date: a premise that is not announced by now is not true.
void StatefulPropagator::settle_unannounced() {
  for (const Lit premise : std::exchange(state_->unannounced, {})) {
    if ((*state_)[premise.var()].announced != premise) state_->lost.push_back(premise);
  }
  take_back_lost_facts();
}

void StatefulPropagator::take_back_lost_facts() {
  for (std::vector<Lit>& lost = state_->lost; !lost.empty(); lost.pop_back()) {
    while (state_->ledger.has_fact_on(lost.back())) {
      const state::Ledger::Fact fact = state_->ledger.remove_fact_on(lost.back());
      for (const state::Ledger::Place& place : fact.places) weight_changed(place.premise);
      fact.take_back();
    }
  }
}

}  // namespace graft
