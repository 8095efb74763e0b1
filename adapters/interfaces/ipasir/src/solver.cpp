#include <algorithm>
#include <string_view>
#include <typeinfo>
#include <utility>

#include "state.hpp"

namespace graft::ipasir {

Solver::Solver() : Solver(Options{}) {}
Solver::Solver(const Options& options) : state_(std::make_unique<State>(options)) {}
Solver::~Solver() = default;

const char* Solver::signature() { return "graft-" GRAFT_VERSION; }
const char* Solver::version() { return GRAFT_VERSION; }

bool Solver::set(const char* name, int value) {
  State& state = *state_;
  if (name == nullptr || value < 0 || state.solving || state.solver.num_vars() > 0) return false;
  // Options are fixed at construction, so the solver is replaced. It must not have been given an empty clause.
  if (state.has_clauses) return false;
  for (const OptionInfo& info : describe_options()) {
    const auto position = static_cast<std::size_t>(value);
    if (info.name != name || (!info.choices.empty() && position >= info.choices.size())) continue;
    Options options = state.solver.options();
    set_option(options, name, info.choices.empty() ? std::to_string(value) : std::string(info.choices[position]));
    state.solver = graft::Solver(options);
    state.relays_learned = false;
    if (state.bridge) connect_external_propagator(&state.bridge->client());
    if (state.fixed_relay) state.solver.attach(*state.fixed_relay);
    return true;
  }
  return false;
}

bool Solver::limit(const char* name, int value) {
  const std::string_view kind = name == nullptr ? "" : name;
  if (kind != "conflicts" && kind != "decisions") return false;
  auto& bound = kind == "conflicts" ? state_->next_query.conflicts : state_->next_query.decisions;
  bound = value < 0 ? std::nullopt : std::optional(static_cast<std::uint64_t>(value));
  return true;
}

int Solver::vars() const { return static_cast<int>(state_->variables.count()); }

void Solver::resize(int max_var) {
  if (max_var > 0) state_->variables.literal(max_var);
}

int Solver::declare_more_variables(int count) {
  if (count > 0) resize(Lit::from_dimacs(std::int64_t{vars()} + count).to_dimacs());
  return vars();
}

void Solver::add(int lit) {
  state_->require_idle("add");
  if (lit != 0) return state_->open_clause.push_back(state_->variables.literal(lit));
  state_->solver.add_clause(state_->open_clause);
  state_->open_clause.clear();
  state_->has_clauses = true;
}

void Solver::clause(const int* lits, std::size_t size) {
  state_->require_idle("clause");
  if (!state_->open_clause.empty()) throw UsageError("clause: the previous clause has not been ended with 0");
  // All literals are checked first, so that a bad one leaves no half clause behind.
  for (const int lit : std::span(lits, size)) state_->variables.literal(lit);
  for (const int lit : std::span(lits, size)) add(lit);
  add(0);
}

void Solver::assume(int lit) {
  state_->require_idle("assume");
  state_->next_query.assumptions.push_back(state_->variables.literal(lit));
}

void Solver::constrain(int lit) {
  state_->require_idle("constrain");
  if (lit != 0) return state_->open_constraint.push_back(state_->variables.literal(lit));
  state_->next_query.constraint = std::exchange(state_->open_constraint, {});
}

Result Solver::State::search(const Query& query) {
  if (relays_learned != (learner_relay.learner != nullptr)) {
    relays_learned ? solver.remove_proof_listener(learner_relay) : solver.add_proof_listener(learner_relay);
    relays_learned = !relays_learned;
  }
  if (constraint_switch) solver.add_clause({~*std::exchange(constraint_switch, std::nullopt)});
  std::vector<Lit> assumptions = query.assumptions;
  if (query.constraint) {
    constraint_switch = variables.new_hidden();
    std::vector<Lit> clause = *query.constraint;
    clause.push_back(~*constraint_switch);
    solver.add_clause(clause);
    assumptions.emplace_back(*constraint_switch);
  }

  // A stack theory expects each solve to start at level 0, with the assumptions as its first decisions.
  if (bridge && !bridge->is_lazy()) {
    try {
      solver.propagate({});
    } catch (const Error& error) {
      if (!stop_requested || typeid(error) != typeid(Error)) throw;
      return Result::unknown;
    }
    bridge->begin_solve(assumptions);
  }

  const std::uint64_t first_decision = solver.statistics().decisions;
  const auto out_of_budget = [&] {
    return should_stop() || (query.decisions && solver.statistics().decisions - first_decision >= *query.decisions);
  };
  return solver.solve(assumptions, {.conflicts = query.conflicts, .should_stop = std::ref(out_of_budget)});
}

int Solver::solve() {
  State& state = *state_;
  state.require_idle("solve");
  if (!state.open_clause.empty() || !state.open_constraint.empty()) {
    throw UsageError("solve: the last clause has not been ended with 0");
  }
  const auto leave = [](State* left) {
    left->solving = false;
    left->stop_requested = false;
  };
  const std::unique_ptr<State, decltype(leave)> scope(&state, leave);
  state.solving = true;
  state.answer = {};

  const Result result = state.search(std::exchange(state.next_query, {}));
  if (result == Result::sat) state.answer = {SATISFIABLE, state.solver.num_vars(), {}};
  if (result == Result::unsat) {
    state.answer.status = UNSATISFIABLE;
    for (const Lit lit : state.solver.failed_assumptions())
      state.answer.failed.push_back(state.variables.number(lit));
    std::sort(state.answer.failed.begin(), state.answer.failed.end());
  }
  return state.answer.status;
}

void Solver::terminate() { state_->stop_requested = true; }
int Solver::status() const { return state_->answer.status; }

int Solver::val(int lit) const {
  state_->require_status(SATISFIABLE, "val");
  const auto known = state_->variables.find(lit);
  const bool modelled = known && known->var().index() < state_->answer.modelled_variables;
  return (modelled ? state_->solver.value(*known) : lit < 0) ? lit : -lit;
}

bool Solver::failed(int lit) const {
  state_->require_status(UNSATISFIABLE, "failed");
  return state_->variables.find(lit) &&
         std::binary_search(state_->answer.failed.begin(), state_->answer.failed.end(), lit);
}

bool Solver::constraint_failed() const {
  state_->require_status(UNSATISFIABLE, "constraint_failed");
  return std::binary_search(state_->answer.failed.begin(), state_->answer.failed.end(), 0);
}

int Solver::fixed(int lit) const {
  const auto known = state_->variables.find(lit);
  if (!known) return 0;
  return state_->solver.is_fixed(*known) ? 1 : state_->solver.is_fixed(~*known) ? -1 : 0;
}

void Solver::phase(int lit) { state_->solver.force_phase(state_->variables.literal(lit)); }
void Solver::unphase(int lit) { state_->solver.release_phase(state_->variables.literal(lit).var()); }
void Solver::freeze(int lit) { ++state_->freezes[state_->variables.literal(lit).var()]; }

void Solver::melt(int lit) {
  if (!frozen(lit)) throw UsageError("melt: literal " + std::to_string(lit) + " is not frozen");
  const Var var = state_->variables.literal(lit).var();
  if (--state_->freezes[var] == 0) state_->freezes.erase(var);
}

bool Solver::frozen(int lit) const {
  const auto known = state_->variables.find(lit);
  return known && state_->freezes.contains(known->var());
}

void Solver::connect_external_propagator(ExternalPropagator* propagator) {
  if (propagator == nullptr) throw UsageError("connect_external_propagator: the propagator is null");
  state_->require_idle("connect_external_propagator");
  state_->bridge.emplace(*propagator, state_->variables, [&state = *state_] { return state.should_stop(); });
  state_->solver.attach(*state_->bridge);
  state_->follow_all();
}

void Solver::disconnect_external_propagator() {
  state_->require_idle("disconnect_external_propagator");
  state_->bridge.reset();
}

void Solver::add_observed_var(int var) {
  if (state_->bridge) state_->bridge->add_observed(state_->variables.literal(var).var());
}

void Solver::remove_observed_var(int var) {
  const auto known = state_->variables.find(var);
  if (known && state_->bridge) state_->bridge->remove_observed(known->var());
}

void Solver::reset_observed_vars() {
  if (state_->bridge) state_->bridge->reset_observed();
}

bool Solver::is_decision(int lit) const {
  if (!state_->bridge) throw UsageError("is_decision needs a connected propagator");
  const auto known = state_->variables.find(lit);
  return known && state_->bridge->is_decision(known->var());
}

void Solver::force_backtrack(std::size_t new_level) {
  if (state_->bridge) state_->bridge->force_backtrack(new_level);
}

void Solver::connect_fixed_listener(FixedAssignmentListener* listener) {
  if (listener == nullptr) throw UsageError("connect_fixed_listener: the listener is null");
  state_->require_idle("connect_fixed_listener");
  state_->fixed_relay.emplace(*listener, state_->variables);
  state_->solver.attach(*state_->fixed_relay);
  state_->follow_all();
}

void Solver::disconnect_fixed_listener() {
  state_->require_idle("disconnect_fixed_listener");
  state_->fixed_relay.reset();
}

void Solver::connect_terminator(Terminator* terminator) { state_->terminator = terminator; }
void Solver::connect_learner(Learner* learner) { state_->learner_relay.learner = learner; }

const Statistics& Solver::statistics() const { return state_->solver.statistics(); }

StackStatistics Solver::replay_statistics() const {
  return state_->bridge ? state_->bridge->shadow_stack().statistics() : StackStatistics{};
}

}  // namespace graft::ipasir
