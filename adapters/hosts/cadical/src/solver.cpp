#include "impl.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)

using graft::cadical::text_of;

Solver::Solver() : CommonSolverCalls(std::make_unique<Impl>()) {
  impl().engine.defers_reasons = true;
  impl().set_options_from_environment();
}

Solver::~Solver() {
  try {
    impl().close_proof();
  } catch (...) {  // Each solve has flushed its steps, and reported a failure.
  }
}

Solver::Impl& Solver::impl() const { return static_cast<Impl&>(*impl_); }
const State& Solver::state() const { return impl().state(); }

bool Solver::set(const char* name, int value) { return impl().settings.set(text_of(name), value); }
int Solver::get(const char* name) { return impl().settings.get(text_of(name)); }

bool Solver::set_long_option(const char* argument) {
  const auto setting = graft::cadical::parse_long_option(text_of(argument));
  return setting && impl().settings.set(setting->name, setting->value);
}

bool Solver::configure(const char* name) {
  return is_valid_configuration(name) && (text_of(name) != "plain" || set("elim", 0));
}

void Solver::optimize(int /*effort*/) { impl().require(READY, "optimize"); }
bool Solver::limit(const char* name, int value) {
  return CommonSolverCalls::limit(name, value) || is_valid_limit(name);
}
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

int Solver::simplify(int /*rounds*/) {
  impl().require(READY, "simplify");
  limit("decisions", 0);
  if (impl().engine.bridge) {
    // No decision may be made: the propagator's next solve would have to undo it, which ends variable elimination.
    impl().propagate_new_units();
    terminate();
  }
  return solve();
}

void Solver::implied(std::vector<int>& lits) const {
  lits = impl().require_answer(INCONCLUSIVE | SATISFIED, "implied").implied;
}

int Solver::fixed(int lit) const {
  impl().propagate_new_units();
  return CommonSolverCalls::fixed(lit);
}

bool Solver::inconsistent() {
  impl().propagate_new_units();
  return impl().engine.refuted;
}

}  // namespace CaDiCaL
