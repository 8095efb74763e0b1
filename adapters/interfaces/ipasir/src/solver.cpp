#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <string_view>
#include <utility>

#include "state.hpp"

namespace graft::ipasir {
namespace {

/// Under CB a client hears more literals, as those that survive a pop come again. docs/cadical.md has the figures.
constexpr Backtracking best_stack_mode = Backtracking::ncb;

}  // namespace

Solver::Solver() : state_(std::make_unique<State>(Options{}, false)) {}
Solver::Solver(const Options& options) : state_(std::make_unique<State>(options, true)) {}
Solver::~Solver() = default;

const char* Solver::signature() { return "graft-" GRAFT_VERSION; }
const char* Solver::version() { return GRAFT_VERSION; }

bool Solver::set(const char* name, int value) {
  if (name == nullptr || value < 0 || state_->solving || vars() > 0 || state_->engine.has_clauses()) return false;
  for (const OptionInfo& info : describe_options()) {
    const auto position = static_cast<std::size_t>(value);
    if (info.name != name || (!info.choices.empty() && position >= info.choices.size())) continue;
    state_->has_solved = false;  // Without variables, no solve has left anything behind.
    set_option(name, info.choices.empty() ? std::to_string(value) : std::string(info.choices[position]));
    return true;
  }
  return false;
}

void Solver::set_option(std::string_view name, std::string_view value) {
  state_->require_idle("set_option");
  if (state_->has_solved) throw UsageError("set_option must come before the first solve");
  Options changed = options();
  graft::set_option(changed, name, value);
  if (changed != options()) state_->engine.replace_solver(changed);
  state_->mode_is_chosen = state_->mode_is_chosen || name == "backtrack";
}

void Solver::set_options_from_environment() {
  const char* const text = std::getenv("GRAFT_OPTIONS");
  std::istringstream settings(text == nullptr ? "" : text);
  for (std::string setting; settings >> setting;) {
    const std::size_t equals = setting.find('=');
    try {
      if (equals == std::string::npos) throw UsageError("'" + setting + "' is not of the form name=value");
      set_option(setting.substr(0, equals), setting.substr(equals + 1));
    } catch (const UsageError& error) {
      throw UsageError(std::string("GRAFT_OPTIONS: ") + error.what());
    }
  }
}

const Options& Solver::options() const { return state_->engine.solver.options(); }

void Solver::defer_reasons(bool defer) {
  state_->require_idle("defer_reasons");
  state_->engine.defers_reasons = defer;
}

bool Solver::limit(const char* name, int value) {
  const std::string_view kind = name == nullptr ? "" : name;
  if (kind != "conflicts" && kind != "decisions") return false;
  auto& bound = kind == "conflicts" ? state_->next_query.conflicts : state_->next_query.decisions;
  bound = value < 0 ? std::nullopt : std::optional(static_cast<std::uint64_t>(value));
  return true;
}

int Solver::vars() const { return static_cast<int>(state_->engine.solver.num_vars()); }

void Solver::resize(int max_var) {
  if (max_var > 0) state_->engine.literal(max_var);
}

int Solver::declare_more_variables(int count) {
  if (count > 0) resize(Lit::from_dimacs(std::int64_t{vars()} + count).to_dimacs());
  return vars();
}

void Solver::add(int lit) {
  state_->require_idle("add");
  std::vector<Lit>& clause = state_->open_clause;
  if (lit != 0) return clause.push_back(state_->engine.literal(lit));
  // The clause is in, even if a proof listener throws.
  const std::unique_ptr<std::vector<Lit>, void (*)(std::vector<Lit>*)> scope(&clause,
                                                                             [](auto* added) { added->clear(); });
  state_->engine.add_clause(clause);
}

void Solver::clause(const int* lits, std::size_t size) {
  state_->require_idle("clause");
  if (!state_->open_clause.empty()) throw UsageError("clause: the previous clause has not been ended with 0");
  // All literals are checked first, so that a bad one leaves no half clause behind.
  for (const int lit : std::span(lits, size)) state_->engine.literal(lit);
  for (const int lit : std::span(lits, size)) add(lit);
  add(0);
}

void Solver::assume(int lit) {
  state_->require_idle("assume");
  state_->next_query.assumptions.push_back(state_->engine.literal(lit));
}

void Solver::reset_assumptions() {
  state_->require_idle("reset_assumptions");
  state_->next_query.assumptions.clear();
}

void Solver::constrain(int lit) {
  state_->require_idle("constrain");
  if (lit != 0) return state_->open_constraint.push_back(state_->engine.literal(lit));
  state_->next_query.constraint = std::exchange(state_->open_constraint, {});
}

void Solver::reset_constraint() {
  state_->require_idle("reset_constraint");
  state_->open_constraint.clear();
  state_->next_query.constraint.reset();
}

int Solver::State::run(const char* call, Answer (*search)(Engine&, const Query&)) {
  require_idle(call);
  if (!open_clause.empty() || !open_constraint.empty())
    throw UsageError(std::string(call) + ": the last clause has not been ended with 0");
  const auto leave = [](State* left) {
    left->solving = false;
    left->engine.stop_requested = false;
    left->engine.statistics();  // Refreshes the counters that a caller may hold a reference to.
  };
  const std::unique_ptr<State, decltype(leave)> scope(this, leave);
  solving = has_solved = true;
  Query query = std::exchange(next_query, {});
  // A literal of the last model is likely to cost no search.
  if (query.constraint && answer.status == SATISFIABLE)
    std::stable_partition(query.constraint->begin(), query.constraint->end(),
                          [&](Lit lit) { return is_true(lit); });
  answer = {};
  answer = search(engine, query);
  return answer.status;
}

bool Solver::State::is_true(Lit lit) const {
  const std::uint32_t index = lit.var().index();
  if (index >= answer.modelled_variables) return !lit.positive();
  return answer.saved_model.empty() ? engine.solver.value(lit) : answer.saved_model[index] == lit.positive();
}

int Solver::solve() { return state_->run("solve", ipasir::solve); }
int Solver::propagate() { return state_->run("propagate", ipasir::propagate); }

bool Solver::propagate_units() {
  state_->require_idle("propagate_units");
  state_->answer = {};
  const std::unique_ptr<State, void (*)(State*)> scope(state_.get(), [](State* left) { left->solving = false; });
  state_->solving = true;
  ipasir::propagate_units(state_->engine);
  return !state_->engine.refuted;
}

void Solver::terminate() { state_->engine.stop_requested = true; }
int Solver::status() const { return state_->answer.status; }

int Solver::val(int lit) const {
  state_->require_status(SATISFIABLE, "val");
  return state_->is_true(Lit::from_dimacs(lit)) ? lit : -lit;
}

bool Solver::failed(int lit) const {
  state_->require_status(UNSATISFIABLE, "failed");
  return state_->engine.find(lit) &&
         std::binary_search(state_->answer.failed.begin(), state_->answer.failed.end(), lit);
}

bool Solver::constraint_failed() const {
  state_->require_status(UNSATISFIABLE, "constraint_failed");
  return state_->answer.constraint_failed;
}

const std::vector<std::vector<int>>& Solver::cores() const {
  state_->require_status(UNSATISFIABLE, "cores");
  return state_->answer.cores;
}

void Solver::implied(std::vector<int>& lits) const { lits = state_->answer.implied; }

int Solver::fixed(int lit) const {
  const auto known = state_->engine.find(lit);
  if (!known) return 0;
  return state_->engine.solver.is_fixed(*known) ? 1 : state_->engine.solver.is_fixed(~*known) ? -1 : 0;
}

std::vector<int> Solver::clauses() const {
  std::vector<int> numbers;
  state_->engine.clauses().for_each([&](LitSpan clause) {
    for (const Lit lit : clause) numbers.push_back(lit.to_dimacs());
    numbers.push_back(0);
  });
  return numbers;
}

void Solver::default_phase(bool value, bool forced) { state_->engine.set_default_phase(value, forced); }
void Solver::phase(int lit) { state_->engine.force_phase(state_->engine.literal(lit).var(), lit > 0); }
void Solver::unphase(int lit) { state_->engine.force_phase(state_->engine.literal(lit).var(), std::nullopt); }
void Solver::freeze(int lit) { ++state_->freezes[state_->engine.literal(lit).var()]; }

void Solver::melt(int lit) {
  if (!frozen(lit)) throw UsageError("melt: literal " + std::to_string(lit) + " is not frozen");
  const Var var = state_->engine.literal(lit).var();
  if (--state_->freezes[var] == 0) state_->freezes.erase(var);
}

bool Solver::frozen(int lit) const {
  const auto known = state_->engine.find(lit);
  return known && state_->freezes.contains(known->var());
}

void Solver::connect_external_propagator(ExternalPropagator* propagator) {
  if (propagator == nullptr) throw UsageError("connect_external_propagator: the propagator is null");
  State& state = *state_;
  state.require_idle("connect_external_propagator");
  state.engine.disconnect_propagator();
  if (!state.mode_is_chosen && !propagator->is_lazy && options().backtrack == Backtracking::automatic) {
    std::vector<bool> model(state.answer.status == SATISFIABLE ? state.answer.modelled_variables : 0);
    for (std::uint32_t index = 0; index < model.size(); ++index) model[index] = state.is_true(Var(index));
    state.answer.saved_model = std::move(model);
    Options stack = options();
    stack.backtrack = best_stack_mode;
    stack.lookahead = false;  // It goes by weights, and IPASIR-UP has none.
    state.engine.replace_solver(stack);
  }
  state.engine.connect(propagator);
}

void Solver::disconnect_external_propagator() {
  state_->require_idle("disconnect_external_propagator");
  state_->engine.disconnect_propagator();
}

void Solver::add_observed_var(int var) {
  if (auto& bridge = state_->engine.bridge) bridge->add_observed(state_->engine.literal(var).var());
}

void Solver::remove_observed_var(int var) {
  const auto known = state_->engine.find(var);
  if (auto& bridge = state_->engine.bridge; bridge && known) bridge->remove_observed(known->var());
}

void Solver::reset_observed_vars() {
  if (auto& bridge = state_->engine.bridge) {
    for (const Var var : bridge->observed()) bridge->remove_observed(var);
  }
}

bool Solver::is_decision(int lit) const {
  const auto& bridge = state_->engine.bridge;
  if (!bridge) throw UsageError("is_decision needs a connected propagator");
  const auto known = state_->engine.find(lit);
  return known && bridge->is_decision(known->var());
}

void Solver::force_backtrack(std::size_t new_level) {
  if (auto& bridge = state_->engine.bridge) bridge->force_backtrack(new_level);
}

void Solver::connect_fixed_listener(FixedAssignmentListener* listener) {
  if (listener == nullptr) throw UsageError("connect_fixed_listener: the listener is null");
  state_->require_idle("connect_fixed_listener");
  state_->engine.set_fixed_listener(listener);
}

void Solver::disconnect_fixed_listener() {
  state_->require_idle("disconnect_fixed_listener");
  state_->engine.set_fixed_listener(nullptr);
}

void Solver::connect_terminator(Terminator* terminator) { state_->engine.terminator = terminator; }
void Solver::connect_learner(Learner* learner) { state_->engine.learner_relay.learner = learner; }

void Solver::add_proof_listener(ProofListener& listener) {
  state_->require_idle("add_proof_listener");
  state_->engine.add_proof_listener(listener);
}

void Solver::remove_proof_listener(ProofListener& listener) {
  state_->require_idle("remove_proof_listener");
  if (!state_->engine.remove_proof_listener(listener))
    throw UsageError("remove_proof_listener: this listener was not added");
}

const Statistics& Solver::statistics() const { return state_->engine.statistics(); }

StackStatistics Solver::replay_statistics() const {
  const auto& bridge = state_->engine.bridge;
  return bridge ? bridge->statistics() : StackStatistics{};
}

}  // namespace graft::ipasir
