#include <cadical/ccadical.h>

#include <cadical/cadical.hpp>

#include "c_solver.hpp"

using CaDiCaL::Solver;
using Handle = graft::ipasir::CSolver<Solver>;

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
  Handle::call(solver, &Solver::set, name, value);
}

int ccadical_get_option(CCaDiCaL* solver, const char* name) { return Handle::call(solver, &Solver::get, name); }

void ccadical_limit(CCaDiCaL* solver, const char* name, int limit) {
  Handle::call(solver, &Solver::limit, name, limit);
}

int ccadical_vars(CCaDiCaL* solver) { return Handle::call(solver, &Solver::vars); }

int ccadical_declare_more_variables(CCaDiCaL* solver, int count) {
  return Handle::call(solver, &Solver::declare_more_variables, count);
}

int ccadical_declare_one_more_variable(CCaDiCaL* solver) {
  return Handle::call(solver, &Solver::declare_one_more_variable);
}

void ccadical_add(CCaDiCaL* solver, int lit) { Handle::call_or_give_up(solver, &Solver::add, lit); }

void ccadical_assume(CCaDiCaL* solver, int lit) { Handle::call_or_give_up(solver, &Solver::assume, lit); }

void ccadical_constrain(CCaDiCaL* solver, int lit) { Handle::call_or_give_up(solver, &Solver::constrain, lit); }

void ccadical_phase(CCaDiCaL* solver, int lit) { Handle::call(solver, &Solver::phase, lit); }

void ccadical_unphase(CCaDiCaL* solver, int lit) { Handle::call(solver, &Solver::unphase, lit); }

void ccadical_freeze(CCaDiCaL* solver, int lit) { Handle::call(solver, &Solver::freeze, lit); }

void ccadical_melt(CCaDiCaL* solver, int lit) { Handle::call(solver, &Solver::melt, lit); }

int ccadical_frozen(CCaDiCaL* solver, int lit) { return Handle::call(solver, &Solver::frozen, lit); }

int ccadical_solve(CCaDiCaL* solver) { return Handle::call(solver, &Solver::solve); }

int ccadical_simplify(CCaDiCaL* solver) { return Handle::call(solver, &Solver::simplify, 3); }

void ccadical_terminate(CCaDiCaL* solver) { Handle::call(solver, &Solver::terminate); }

int ccadical_val(CCaDiCaL* solver, int lit) { return Handle::call(solver, &Solver::val, lit, true); }

int ccadical_failed(CCaDiCaL* solver, int lit) { return Handle::call(solver, &Solver::failed, lit); }

int ccadical_constraint_failed(CCaDiCaL* solver) { return Handle::call(solver, &Solver::constraint_failed); }

int ccadical_fixed(CCaDiCaL* solver, int lit) { return Handle::call(solver, &Solver::fixed, lit); }

int64_t ccadical_active(CCaDiCaL* solver) { return Handle::call(solver, &Solver::active); }

int64_t ccadical_irredundant(CCaDiCaL* solver) { return Handle::call(solver, &Solver::irredundant); }

void ccadical_print_statistics(CCaDiCaL* solver) { Handle::call(solver, &Solver::statistics); }

int ccadical_trace_proof(CCaDiCaL* solver, FILE* file, const char* name) {
  return Handle::call(solver, [&](Solver& self) { return self.trace_proof(file, name) ? 1 : 0; });
}

void ccadical_close_proof(CCaDiCaL* solver) { Handle::call(solver, &Solver::close_proof_trace, false); }

void ccadical_conclude(CCaDiCaL* solver) { Handle::call(solver, &Solver::conclude); }
