#include <algorithm>
#include <utility>

#include "impl.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)

using graft::UsageError;
using graft::cadical::text_of;

namespace {

const char* name_of(State state) {
  switch (state) {
    case CONFIGURING:
      return "CONFIGURING";
    case ADDING:
      return "ADDING, as a clause has not been ended with 0";
    case SOLVING:
      return "SOLVING";
    case SATISFIED:
      return "SATISFIED";
    case UNSATISFIED:
      return "UNSATISFIED";
    case INCONCLUSIVE:
      return "INCONCLUSIVE";
    default:
      return "STEADY";
  }
}

/// So that a bad literal is refused before the state changes.
void require_literal(int lit) { static_cast<void>(graft::Lit::from_dimacs(lit)); }

}  // namespace

void Solver::Impl::require(int allowed, const char* call) const {
  if ((state & allowed) == 0)
    throw UsageError(std::string(call) + " is not allowed in the state " + name_of(state));
}

void Solver::Impl::begin_change(const char* call) {
  require(VALID, call);
  end_change();
  if (std::exchange(owes_reset, false)) tracers.tell([](Tracer& tracer) { tracer.reset_assumptions(); });
}

void Solver::Impl::propagate_units() {
  if (state == SOLVING || !has_new_clauses) return;
  has_new_clauses = false;  // First, as a listener may ask again.
  is_refuted = !solver.propagate_units();
}

int Solver::Impl::run(const char* call, int (graft::ipasir::Solver::*search)()) {
  require(READY, call);
  begin_change(call);
  tracers.tell([](Tracer& tracer) { tracer.solve_query(); });
  if (proof_file) proof_file->end_input();
  state = SOLVING;
  owes_reset = true;
  int status = UNKNOWN;
  try {
    status = (solver.*search)();
  } catch (...) {
    state = STEADY;
    throw;
  }
  has_new_clauses = false;
  state = status == SATISFIABLE ? SATISFIED : status == UNSATISFIABLE ? UNSATISFIED : INCONCLUSIVE;
  is_refuted =
      is_refuted || (state == UNSATISFIED && !solver.constraint_failed() && solver.cores().front().empty());
  if (proof_file) proof_file->flush();
  tracers.conclude();
  return status;
}

Solver::Solver() : impl_(std::make_unique<Impl>()) {
  impl_->solver.defer_reasons(true);
  impl_->solver.set_options_from_environment();
}

Solver::~Solver() {
  try {
    impl_->close_proof();
  } catch (...) {  // Each solve has flushed its steps, and reported a failure.
  }
}

const char* Solver::signature() { return graft::ipasir::Solver::signature(); }
const char* Solver::version() { return graft::ipasir::Solver::version(); }
const State& Solver::state() const { return impl_->state; }

int Solver::status() const {
  return state() == SATISFIED ? SATISFIABLE : state() == UNSATISFIED ? UNSATISFIABLE : UNKNOWN;
}

bool Solver::set(const char* name, int value) { return impl_->settings.set(text_of(name), value); }
int Solver::get(const char* name) { return impl_->settings.get(text_of(name)); }

bool Solver::set_long_option(const char* argument) {
  const auto setting = graft::cadical::parse_long_option(text_of(argument));
  return setting && impl_->settings.set(setting->name, setting->value);
}

bool Solver::configure(const char* name) {
  return is_valid_configuration(name) && (text_of(name) != "plain" || set("elim", 0));
}

void Solver::optimize(int /*effort*/) { impl_->require(READY, "optimize"); }
bool Solver::limit(const char* name, int value) { return impl_->solver.limit(name, value) || is_valid_limit(name); }
bool Solver::is_valid_option(const char* name) { return graft::cadical::is_option(text_of(name)); }

bool Solver::is_valid_long_option(const char* argument) {
  return graft::cadical::parse_long_option(text_of(argument)).has_value();
}

bool Solver::is_valid_configuration(const char* name) {
  const std::string_view text = text_of(name);
  return text == "default" || text == "plain" || text == "sat" || text == "unsat";
}

bool Solver::is_valid_limit(const char* name) {
  const std::string_view text = text_of(name);
  return text == "conflicts" || text == "decisions" || text == "preprocessing" || text == "localsearch";
}

int Solver::vars() const { return impl_->solver.vars(); }

void Solver::resize(int max_var) {
  impl_->solver.resize(max_var);
  if (state() != SOLVING) impl_->begin_change("resize");
}

int Solver::declare_more_variables(int count) {
  resize(impl_->solver.declare_more_variables(count));
  return vars();
}

int Solver::declare_one_more_variable() { return declare_more_variables(1); }

void Solver::add(int lit) {
  if (lit != 0) require_literal(lit);
  impl_->begin_change("add");
  impl_->is_adding_clause = lit != 0;
  impl_->has_new_clauses = impl_->has_new_clauses || lit == 0;
  impl_->end_change();
  impl_->solver.add(lit);
}

void Solver::clause(const int* lits, std::size_t size) {
  std::for_each(lits, lits + size, require_literal);
  std::for_each(lits, lits + size, [&](int lit) { add(lit); });
  add(0);
}

void Solver::clause(const std::vector<int>& lits) { clause(lits.data(), lits.size()); }
void Solver::clause(int a) { clause(&a, 1); }
void Solver::clause(int a, int b) { clause(std::vector{a, b}); }
void Solver::clause(int a, int b, int c) { clause(std::vector{a, b, c}); }
void Solver::clause(int a, int b, int c, int d) { clause(std::vector{a, b, c, d}); }
void Solver::clause(int a, int b, int c, int d, int e) { clause(std::vector{a, b, c, d, e}); }

void Solver::assume(int lit) {
  require_literal(lit);
  impl_->begin_change("assume");
  impl_->solver.assume(lit);
  impl_->tracers.tell([&](Tracer& tracer) { tracer.add_assumption(lit); });
}

void Solver::constrain(int lit) {
  if (lit != 0) require_literal(lit);
  impl_->begin_change("constrain");
  impl_->solver.constrain(lit);
  if (lit != 0) impl_->constraint.push_back(lit);
  const std::vector<int> ended = lit == 0 ? std::exchange(impl_->constraint, {}) : std::vector<int>();
  impl_->end_change();
  if (lit == 0) impl_->tracers.tell([&](Tracer& tracer) { tracer.add_constraint(ended); });
}

void Solver::reset_assumptions() {
  impl_->solver.reset_assumptions();
  impl_->owes_reset = true;
  impl_->begin_change("reset_assumptions");
}

void Solver::reset_constraint() {
  impl_->solver.reset_constraint();
  impl_->constraint.clear();
  impl_->begin_change("reset_constraint");
}

int Solver::solve() { return impl_->run("solve", &graft::ipasir::Solver::solve); }
int Solver::propagate() { return impl_->run("propagate", &graft::ipasir::Solver::propagate); }

int Solver::simplify(int /*rounds*/) {
  impl_->require(READY, "simplify");
  limit("decisions", 0);
  if (impl_->propagator) {
    // To take a decision back for the propagator's next solve would end variable elimination.
    impl_->propagate_units();
    terminate();
  }
  return solve();
}

void Solver::terminate() { impl_->solver.terminate(); }

int Solver::val(int lit, bool /*allow_unused*/) {
  impl_->require(SATISFIED, "val");
  return impl_->solver.val(lit);
}

bool Solver::failed(int lit) {
  impl_->require(UNSATISFIED, "failed");
  return impl_->solver.failed(lit);
}

bool Solver::constraint_failed() {
  impl_->require(UNSATISFIED, "constraint_failed");
  return impl_->solver.constraint_failed();
}

void Solver::implied(std::vector<int>& lits) {
  impl_->require(INCONCLUSIVE | SATISFIED, "implied");
  impl_->solver.implied(lits);
}

int Solver::fixed(int lit) const {
  impl_->propagate_units();
  return impl_->solver.fixed(lit);
}

bool Solver::inconsistent() {
  impl_->propagate_units();
  return impl_->is_refuted;
}

void Solver::phase(int lit) { impl_->solver.phase(lit); }
void Solver::unphase(int lit) { impl_->solver.unphase(lit); }
void Solver::freeze(int lit) { impl_->solver.freeze(lit); }
void Solver::melt(int lit) { impl_->solver.melt(lit); }
bool Solver::frozen(int lit) const { return impl_->solver.frozen(lit); }

void Solver::connect_terminator(Terminator* terminator) {
  impl_->listeners.terminator = terminator;
  impl_->solver.connect_terminator(terminator == nullptr ? nullptr : &impl_->listeners);
}

void Solver::disconnect_terminator() { connect_terminator(nullptr); }

void Solver::connect_learner(Learner* learner) {
  if (learner != nullptr) impl_->listeners.learner = learner;
  impl_->solver.connect_learner(learner == nullptr ? nullptr : &impl_->listeners);
}

void Solver::disconnect_learner() { connect_learner(nullptr); }

void Solver::connect_fixed_listener(FixedAssignmentListener* listener) {
  impl_->solver.connect_fixed_listener(listener == nullptr ? nullptr : &impl_->listeners);
  impl_->listeners.fixed = listener;
}

void Solver::disconnect_fixed_listener() { impl_->solver.disconnect_fixed_listener(); }

void Solver::connect_external_propagator(ExternalPropagator* propagator) {
  impl_->require(VALID, "connect_external_propagator");
  auto adapter = propagator == nullptr ? nullptr : std::make_unique<graft::cadical::PropagatorAdapter>(*propagator);
  impl_->solver.connect_external_propagator(adapter.get());
  impl_->propagator = std::move(adapter);
}

void Solver::disconnect_external_propagator() {
  impl_->solver.disconnect_external_propagator();
  impl_->propagator.reset();
}

void Solver::add_observed_var(int var) { impl_->solver.add_observed_var(var); }
void Solver::remove_observed_var(int var) { impl_->solver.remove_observed_var(var); }
void Solver::reset_observed_vars() { impl_->solver.reset_observed_vars(); }
bool Solver::is_decision(int lit) { return impl_->solver.is_decision(lit); }
void Solver::force_backtrack(std::size_t new_level) { impl_->solver.force_backtrack(new_level); }

}  // namespace CaDiCaL
