#include "engine.hpp"

#include <algorithm>
#include <exception>
#include <utility>

namespace graft::ipasir {

void Engine::create_variables(std::uint32_t count) {
  solver.ensure_vars(count);
  for (; variables_ < count; ++variables_) set_up(Var(variables_));
}

void Engine::set_up(Var var) {
  if (default_is_forced_) {
    solver.force_phase(Lit(var, default_phase_));
  } else if (default_phase_) {
    solver.set_phase(var);
  }
  if (bridge) bridge->on_variable(var);
  if (fixed_relay.attached()) fixed_relay.observe(var);
}

void Engine::set_default_phase(bool value, bool forced) {
  default_phase_ = value;
  default_is_forced_ = forced;
}

void Engine::force_phase(Var var, std::optional<bool> value) {
  if (value) {
    forced_phases_[var] = *value;
  } else {
    forced_phases_.erase(var);
  }
  if (!value && !default_is_forced_) return solver.release_phase(var);
  solver.force_phase(Lit(var, value.value_or(default_phase_)));
  solver.apply_phases();
}

void Engine::add_clause(LitSpan clause) {
  inputs_.add(clause);
  // A proof hears of a clause during the call that adds it.
  if (!proof_relays_.empty()) load();
}

void Engine::load() {
  if (relays_learned_ != (learner_relay.learner != nullptr)) {
    relays_learned_ ? solver.remove_proof_listener(learner_relay) : solver.add_proof_listener(learner_relay);
    relays_learned_ = !relays_learned_;
  }
  const bool is_first = loaded_ == 0;
  while (loaded_ < inputs_.end()) solver.add_clause(inputs_.read(loaded_));
  if (loaded_ <= next_pruning_) return;
  if (!is_first) drop_satisfied_inputs();
  next_pruning_ = 2 * loaded_;
}

/// Without this, clauses under retired activation literals would be kept for good.
void Engine::drop_satisfied_inputs() {
  ClauseList kept;
  inputs_.for_each([&](LitSpan clause) {
    if (std::none_of(clause.begin(), clause.end(), [&](Lit lit) { return solver.is_fixed(lit); })) kept.add(clause);
  });
  inputs_ = std::move(kept);
  loaded_ = inputs_.end();
}

ClauseList Engine::clauses() const {
  ClauseList all;
  if (refuted) all.add({});
  for (std::uint32_t index = 0; index < 2 * variables_; ++index) {
    if (solver.is_fixed(Lit::from_index(index))) all.add({Lit::from_index(index)});
  }
  for (const ClauseList* list : {&inputs_, &lemmas_}) list->for_each([&](LitSpan clause) { all.add(clause); });
  return all;
}

void Engine::replace_solver(const Options& options) {
  // Until the first load, the old solver knows nothing that the inputs do not say.
  const bool reloads = next_pruning_ > 0 || !lemmas_.empty() || solver.statistics().propagations > 0;
  if (reloads) load();
  const ClauseList known = reloads ? clauses() : ClauseList();
  ExternalPropagator* const client = bridge ? &bridge->client() : nullptr;
  const std::vector<Var> observed = bridge ? bridge->observed() : std::vector<Var>();
  const bool relays_fixed = fixed_relay.attached();

  graft::Solver fresh(options);
  earlier_ += solver.statistics();
  disconnect_propagator();
  solver = std::move(fresh);
  decisions_at_root = 0;
  relays_learned_ = false;
  for (ProofRelay& relay : proof_relays_) solver.add_proof_listener(relay);
  create_variables(std::exchange(variables_, 0));
  for (const auto& [var, value] : forced_phases_) solver.force_phase(Lit(var, value));
  if (relays_fixed) attach_fixed_relay();
  if (client != nullptr) connect(client);
  for (const Var var : observed) bridge->add_observed(var);

  // The solver must get every clause, even if a proof listener throws.
  std::exception_ptr failure;
  reloading_ = true;
  known.for_each([&](LitSpan clause) {
    try {
      solver.add_clause(clause);
    } catch (...) {
      failure = std::current_exception();
    }
  });
  reloading_ = false;
  if (failure) std::rethrow_exception(failure);
}

void Engine::connect(ExternalPropagator* propagator) {
  Bridge& fresh = bridge.emplace(
      *propagator, BridgeHost{solver, fixed_relay, lemmas_, defers_reasons,
                              [this](int number) { return literal(number); }, [this] { return should_stop(); }});
  solver.attach(fresh);
  for (std::uint32_t index = 0; index < variables_; ++index) fresh.on_variable(Var(index));
  for (const Var var : std::exchange(observed_early, {})) fresh.add_observed(var);
  fixed_relay.waits_for_pop = fresh.has_stack();
}

void Engine::disconnect_propagator() {
  bridge.reset();
  fixed_relay.waits_for_pop = false;
}

void Engine::attach_fixed_relay() {
  solver.attach(fixed_relay);
  for (std::uint32_t index = 0; index < variables_; ++index) fixed_relay.observe(Var(index));
}

void Engine::set_fixed_listener(FixedAssignmentListener* listener) {
  if (fixed_relay.attached()) solver.detach(fixed_relay);
  fixed_relay.set_listener(listener);
  if (listener != nullptr) attach_fixed_relay();
}

void Engine::add_proof_listener(ProofListener& listener) {
  solver.add_proof_listener(proof_relays_.emplace_back(listener, reloading_));
}

bool Engine::remove_proof_listener(ProofListener& listener) {
  const auto is_it = [&](const ProofRelay& relay) { return &relay.listener == &listener; };
  const auto relay = std::find_if(proof_relays_.begin(), proof_relays_.end(), is_it);
  if (relay == proof_relays_.end()) return false;
  solver.remove_proof_listener(*relay);
  proof_relays_.erase(relay);
  return true;
}

void Engine::tell_proof(void (ProofListener::*step)(LitSpan), LitSpan clause) {
  for (ProofRelay& relay : proof_relays_) (relay.*step)(clause);
}

const Statistics& Engine::statistics() {
  totals_ = earlier_;
  return totals_ += solver.statistics();
}

}  // namespace graft::ipasir
