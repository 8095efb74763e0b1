#include <cadical/ccadical.h>

#include <cadical/cadical.hpp>
#include <graft/detail/c_solver.hpp>

using CaDiCaL::Solver;
using graft::detail::OnFailure;
using Handle = graft::detail::CSolver<Solver, CaDiCaL::Terminator, CaDiCaL::Learner>;

struct CCaDiCaL final : Handle {};

const char* ccadical_signature() { return Solver::signature(); }
CCaDiCaL* ccadical_init() { return new (std::nothrow) CCaDiCaL; }
void ccadical_release(CCaDiCaL* solver) { delete solver; }
const char* graft_ccadical_error(CCaDiCaL* solver) { return Handle::error(solver); }

void ccadical_set_terminate(CCaDiCaL* solver, void* data, int (*terminate)(void* data)) {
  Handle::set_terminate(solver, data, terminate);
}

void ccadical_set_learn(CCaDiCaL* solver, void* data, int max_length, void (*learn)(void* data, int* clause)) {
  Handle::set_learn(solver, data, max_length, learn);
}

void ccadical_set_option(CCaDiCaL* solver, const char* name, int value) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.set(name, value); });
}

int ccadical_get_option(CCaDiCaL* solver, const char* name) {
  return Handle::get(solver, [&](Solver& self) { return self.get(name); });
}

void ccadical_limit(CCaDiCaL* solver, const char* name, int limit) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.limit(name, limit); });
}

int ccadical_vars(CCaDiCaL* solver) {
  return Handle::get(solver, [&](Solver& self) { return self.vars(); });
}

int ccadical_declare_more_variables(CCaDiCaL* solver, int count) {
  return Handle::get(solver, [&](Solver& self) { return self.declare_more_variables(count); });
}

int ccadical_declare_one_more_variable(CCaDiCaL* solver) {
  return Handle::get(solver, [&](Solver& self) { return self.declare_one_more_variable(); });
}

void ccadical_add(CCaDiCaL* solver, int lit) {
  Handle::run(solver, OnFailure::give_up, [&](Solver& self) { self.add(lit); });
}

void ccadical_assume(CCaDiCaL* solver, int lit) {
  Handle::run(solver, OnFailure::give_up, [&](Solver& self) { self.assume(lit); });
}

void ccadical_constrain(CCaDiCaL* solver, int lit) {
  Handle::run(solver, OnFailure::give_up, [&](Solver& self) { self.constrain(lit); });
}

void ccadical_phase(CCaDiCaL* solver, int lit) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.phase(lit); });
}

void ccadical_unphase(CCaDiCaL* solver, int lit) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.unphase(lit); });
}

void ccadical_freeze(CCaDiCaL* solver, int lit) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.freeze(lit); });
}

void ccadical_melt(CCaDiCaL* solver, int lit) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.melt(lit); });
}

int ccadical_frozen(CCaDiCaL* solver, int lit) {
  return Handle::get(solver, [&](Solver& self) { return self.frozen(lit) ? 1 : 0; });
}

int ccadical_solve(CCaDiCaL* solver) {
  return Handle::get(solver, [&](Solver& self) { return self.solve(); });
}

int ccadical_simplify(CCaDiCaL* solver) {
  return Handle::get(solver, [&](Solver& self) { return self.simplify(); });
}

void ccadical_terminate(CCaDiCaL* solver) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.terminate(); });
}

int ccadical_val(CCaDiCaL* solver, int lit) {
  return Handle::get(solver, [&](Solver& self) { return self.val(lit); });
}

int ccadical_failed(CCaDiCaL* solver, int lit) {
  return Handle::get(solver, [&](Solver& self) { return self.failed(lit) ? 1 : 0; });
}

int ccadical_constraint_failed(CCaDiCaL* solver) {
  return Handle::get(solver, [&](Solver& self) { return self.constraint_failed() ? 1 : 0; });
}

int ccadical_fixed(CCaDiCaL* solver, int lit) {
  return Handle::get(solver, [&](Solver& self) { return self.fixed(lit); });
}

int64_t ccadical_active(CCaDiCaL* solver) {
  return Handle::get(solver, [&](Solver& self) { return self.active(); });
}

int64_t ccadical_irredundant(CCaDiCaL* solver) {
  return Handle::get(solver, [&](Solver& self) { return self.irredundant(); });
}

void ccadical_print_statistics(CCaDiCaL* solver) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.statistics(); });
}

int ccadical_trace_proof(CCaDiCaL* solver, FILE* file, const char* name) {
  return Handle::get(solver, [&](Solver& self) { return self.trace_proof(file, name) ? 1 : 0; });
}

void ccadical_close_proof(CCaDiCaL* solver) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.close_proof_trace(); });
}

void ccadical_conclude(CCaDiCaL* solver) {
  Handle::run(solver, OnFailure::carry_on, [&](Solver& self) { self.conclude(); });
}
