#include <algorithm>
#include <cmath>
#include <deque>
#include <graft/facts.hpp>
#include <graft/stateful_propagator.hpp>
#include <optional>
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
  [[nodiscard]] bool has_fact_on(Var var) const { return ledger.has_fact_on(var) || ledger.has_fact_on(~var); }

  state::Ledger ledger;
  std::vector<Variable> variables;
  // Premises that the solver has not announced. If one goes before it is, no backtrack lists it.
  std::vector<Lit> unannounced;
  // Undone premises that may still have facts, because a `take_back` has thrown.
  std::vector<Lit> lost;
  // What `on_unassignment`, the containers' owners and `on_assignment` may still be owed.
  std::vector<Lit> undone;
  std::deque<std::function<void()>> notices;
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
  if (state_->has_fact_on(var)) {
    (*state_)[var].interest = State::Interest::premise_only;
    (*state_)[var].heard = false;
    return;
  }
  Propagator::unobserve(var);
  if (var.index() < state_->variables.size()) (*state_)[var] = {};
}

// The solver has forgotten what it announced of `var`, and would not report its undo. So subscribe again, and
// treat its literals like any premise that is not announced yet.
void StatefulPropagator::on_unobserve(Var var) {
  (*state_)[var] = {};
  for (const Lit literal : {Lit(var), ~var}) {
    if (state_->ledger.has_fact_on(literal)) state_->unannounced.push_back(literal);
  }
  if (!state_->has_fact_on(var)) return;
  Propagator::observe(var);
  (*state_)[var].interest = State::Interest::premise_only;
}

FactId StatefulPropagator::record(LitSpan premises, std::function<void()> take_back, double cost) {
  return record(premises, FactSpan(), std::move(take_back), cost);
}

FactId StatefulPropagator::record(LitSpan premises, FactSpan facts, std::function<void()> take_back, double cost) {
  if (!std::isfinite(cost) || cost < 0) throw UsageError("the cost of a fact must be finite and not negative");
  require_standing(facts);
  for (const Lit premise : premises) {
    if (view().is_false(premise)) throw ContractError(name(), premise, "a fact cannot rest on a false literal");
  }
  for (const Lit premise : premises) {
    State::Variable& variable = (*state_)[premise.var()];
    if (variable.announced != premise) {
      Propagator::observe(premise.var());
      if (variable.interest == State::Interest::unknown) variable.interest = State::Interest::premise_only;
      state_->unannounced.push_back(premise);
    }
    weight_changed(premise);
  }
  return state_->ledger.add(premises, facts, std::move(take_back), cost);
}

void StatefulPropagator::after_backtrack(std::function<void()> notice) {
  if (notice) state_->notices.push_back(std::move(notice));
}

void StatefulPropagator::require_standing(FactSpan facts) const {
  if (!std::all_of(facts.begin(), facts.end(), [&](FactId fact) { return stands(fact); }))
    throw UsageError("'" + name() + "' used a fact that has been taken back");
}

bool StatefulPropagator::stands(FactId fact) const { return state_->ledger.stands(fact); }

LitSpan StatefulPropagator::reason(FactId fact) const {
  require_standing({fact});
  return state_->ledger.reason(fact);
}

std::vector<Lit> StatefulPropagator::reason(LitSpan premises, FactSpan facts) const {
  require_standing(facts);
  for (const Lit premise : premises) {
    if (premise.var().index() >= view().num_vars()) throw ContractError(name(), premise, "a premise must exist");
  }
  return state_->ledger.reason(premises, facts);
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
    if (std::exchange(variable.heard, false)) state_->undone.push_back(literal);
    if (state_->ledger.has_fact_on(literal)) state_->lost.push_back(literal);
  }
  take_back_lost_facts();
}

void StatefulPropagator::propagate(PropagationContext& context) {
  settle_unannounced();
  deliver_news();
  on_propagate(context);
}

// Each item is marked as delivered before its hook runs, so a hook that throws gets nothing twice.
void StatefulPropagator::deliver_news() {
  State& state = *state_;
  while (!state.undone.empty()) {
    const Lit literal = state.undone.back();
    state.undone.pop_back();
    on_unassignment(literal);
  }
  while (!state.notices.empty()) {
    const std::function<void()> notice = std::move(state.notices.front());
    state.notices.pop_front();
    notice();
  }
  // By index, because `on_assignment` may observe more.
  for (std::size_t i = 0; i < state.unheard.size(); ++i) {  // NOLINT(modernize-loop-convert)
    const Lit literal = state.unheard[i];
    State::Variable& variable = state[literal.var()];
    if (variable.interest != State::Interest::observed || variable.announced != literal || variable.heard) continue;
    variable.heard = true;
    on_assignment(literal);
  }
  state.unheard.clear();
}

// Needs the mirror to be up to date: a premise that is not announced by now is not true.
void StatefulPropagator::settle_unannounced() {
  for (const Lit premise : state_->unannounced) {
    if ((*state_)[premise.var()].announced != premise) state_->lost.push_back(premise);
  }
  state_->unannounced.clear();
  take_back_lost_facts();
}

void StatefulPropagator::take_back_lost_facts() {
  for (std::vector<Lit>& lost = state_->lost; !lost.empty(); lost.pop_back())
    state_->ledger.take_back(lost.back(), [this](Lit premise) { weight_changed(premise); });
}

}  // namespace graft
