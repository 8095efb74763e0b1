#include <algorithm>
#include <string_view>
#include <utility>

#include "session.hpp"

namespace graft::ipasir {

CommonSolverCalls::CommonSolverCalls(std::unique_ptr<Session> session) : impl_(std::move(session)) {}
CommonSolverCalls::~CommonSolverCalls() = default;

const char* CommonSolverCalls::signature() { return "graft-" GRAFT_VERSION; }
const char* CommonSolverCalls::version() { return GRAFT_VERSION; }

int CommonSolverCalls::vars() const { return static_cast<int>(impl_->engine.solver.num_vars()); }

void CommonSolverCalls::resize(int max_var) {
  if (max_var > 0) impl_->engine.literal(max_var);
  if (impl_->state() != states::SOLVING) impl_->begin_change("resize");
}

int CommonSolverCalls::declare_more_variables(int count) {
  resize(count > 0 ? Lit::from_dimacs(std::int64_t{vars()} + count).to_dimacs() : 0);
  return vars();
}

void CommonSolverCalls::add(int lit) { impl_->add(lit); }
void CommonSolverCalls::clause(const int* lits, std::size_t size) { impl_->add_clause({lits, size}); }
void CommonSolverCalls::assume(int lit) { impl_->assume(lit); }
void CommonSolverCalls::constrain(int lit) { impl_->constrain(lit); }
void CommonSolverCalls::reset_assumptions() { impl_->reset_assumptions(); }
void CommonSolverCalls::reset_constraint() { impl_->reset_constraint(); }

bool CommonSolverCalls::limit(const char* name, int value) {
  const std::string_view kind = name == nullptr ? "" : name;
  if (kind != "conflicts" && kind != "decisions") return false;
  auto& bound = kind == "conflicts" ? impl_->next_query.conflicts : impl_->next_query.decisions;
  bound = value < 0 ? std::nullopt : std::optional(static_cast<std::uint64_t>(value));
  return true;
}

int CommonSolverCalls::solve() { return impl_->run("solve", ipasir::solve); }
int CommonSolverCalls::propagate() { return impl_->run("propagate", ipasir::propagate); }
void CommonSolverCalls::terminate() { impl_->engine.stop_requested = true; }

int CommonSolverCalls::status() const {
  return (impl_->answer_state() & (states::SATISFIED | states::UNSATISFIED)) != 0 ? impl_->answer().status
                                                                                  : UNKNOWN;
}

int CommonSolverCalls::val(int lit, bool /*allow_unused*/) const {
  impl_->require_answer(states::SATISFIED, "val");
  return impl_->is_in_model(Lit::from_dimacs(lit)) ? lit : -lit;
}

bool CommonSolverCalls::failed(int lit) const {
  const Answer& answer = impl_->require_answer(states::UNSATISFIED, "failed");
  return impl_->engine.find(lit) && std::ranges::binary_search(answer.failed, lit);
}

bool CommonSolverCalls::constraint_failed() const {
  return impl_->require_answer(states::UNSATISFIED, "constraint_failed").constraint_failed;
}

void CommonSolverCalls::implied(std::vector<int>& lits) const { lits = impl_->answer().implied; }

int CommonSolverCalls::fixed(int lit) const {
  const auto known = impl_->engine.find(lit);
  if (!known) return 0;
  return impl_->engine.solver.is_fixed(*known) ? 1 : impl_->engine.solver.is_fixed(~*known) ? -1 : 0;
}

void CommonSolverCalls::phase(int lit) { impl_->engine.force_phase(impl_->engine.literal(lit).var(), lit > 0); }
void CommonSolverCalls::unphase(int lit) {
  impl_->engine.force_phase(impl_->engine.literal(lit).var(), std::nullopt);
}
void CommonSolverCalls::freeze(int lit) { ++impl_->freezes[impl_->engine.literal(lit).var()]; }

void CommonSolverCalls::melt(int lit) {
  if (!frozen(lit)) throw UsageError("melt: literal " + std::to_string(lit) + " is not frozen");
  const Var var = impl_->engine.literal(lit).var();
  if (--impl_->freezes[var] == 0) impl_->freezes.erase(var);
}

bool CommonSolverCalls::frozen(int lit) const {
  const auto known = impl_->engine.find(lit);
  return known && impl_->freezes.contains(known->var());
}

void CommonSolverCalls::connect_external_propagator(ExternalPropagator* propagator) {
  if (propagator == nullptr) throw UsageError("connect_external_propagator: the propagator is null");
  impl_->connect(*propagator);
}

void CommonSolverCalls::disconnect_external_propagator() {
  impl_->require(states::VALID, "disconnect_external_propagator");
  impl_->engine.disconnect_propagator();
  impl_->engine.observed_early.clear();
}

void CommonSolverCalls::add_observed_var(int var) {
  Engine& engine = impl_->engine;
  const Var observed = engine.literal(var).var();
  engine.bridge ? engine.bridge->add_observed(observed) : static_cast<void>(engine.observed_early.insert(observed));
}

void CommonSolverCalls::remove_observed_var(int var) {
  Engine& engine = impl_->engine;
  const std::optional<Lit> known = engine.find(var);
  if (!known) return;
  engine.observed_early.erase(known->var());
  if (engine.bridge) engine.bridge->remove_observed(known->var());
}

void CommonSolverCalls::reset_observed_vars() {
  impl_->engine.observed_early.clear();
  if (auto& bridge = impl_->engine.bridge) {
    for (const Var var : bridge->observed()) bridge->remove_observed(var);
  }
}

bool CommonSolverCalls::is_decision(int lit) const {
  const auto& bridge = impl_->engine.bridge;
  if (!bridge) throw UsageError("is_decision needs a connected propagator");
  const auto known = impl_->engine.find(lit);
  return known && bridge->is_decision(known->var());
}

void CommonSolverCalls::force_backtrack(std::size_t new_level) {
  if (auto& bridge = impl_->engine.bridge) bridge->force_backtrack(new_level);
}

void CommonSolverCalls::connect_fixed_listener(FixedAssignmentListener* listener) {
  if (listener == nullptr) throw UsageError("connect_fixed_listener: the listener is null");
  impl_->require(states::VALID, "connect_fixed_listener");
  impl_->engine.set_fixed_listener(listener);
}

void CommonSolverCalls::disconnect_fixed_listener() {
  impl_->require(states::VALID, "disconnect_fixed_listener");
  impl_->engine.set_fixed_listener(nullptr);
}

void CommonSolverCalls::connect_terminator(Terminator* terminator) { impl_->engine.terminator = terminator; }
void CommonSolverCalls::connect_learner(Learner* learner) { impl_->engine.learner_relay.learner = learner; }

}  // namespace graft::ipasir
