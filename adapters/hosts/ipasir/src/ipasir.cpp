#include <graft/ipasir.h>

#include <graft/errors.hpp>
#include <graft/ipasir_up.hpp>

#include "c_solver.hpp"

namespace {

using graft::ipasir::Solver;
using Handle = graft::ipasir::CSolver<Solver>;

Handle* handle(void* solver) { return static_cast<Handle*>(solver); }

}  // namespace

const char* ipasir_signature() { return Solver::signature(); }

void* ipasir_init() {
  auto* const solver = new (std::nothrow) Handle;
  Handle::call_or_give_up(solver, &Solver::set_options_from_environment);
  return solver;
}

void ipasir_release(void* solver) { delete handle(solver); }

void ipasir_add(void* solver, int32_t lit_or_zero) {
  Handle::call_or_give_up(handle(solver), &Solver::add, lit_or_zero);
}

void ipasir_assume(void* solver, int32_t lit) { Handle::call_or_give_up(handle(solver), &Solver::assume, lit); }

int ipasir_solve(void* solver) { return Handle::call(handle(solver), &Solver::solve); }

int32_t ipasir_val(void* solver, int32_t lit) { return Handle::call(handle(solver), &Solver::val, lit, true); }

int ipasir_failed(void* solver, int32_t lit) { return Handle::call(handle(solver), &Solver::failed, lit); }

void ipasir_set_terminate(void* solver, void* data, int (*terminate)(void* data)) {
  Handle::set_terminate(handle(solver), data, terminate);
}

void ipasir_set_learn(void* solver, void* data, int max_length, void (*learn)(void* data, int32_t* clause)) {
  Handle::set_learn(handle(solver), data, max_length, learn);
}

int graft_ipasir_set_option(void* solver, const char* name, const char* value) {
  return Handle::call(handle(solver), [&](Solver& self) {
    if (name == nullptr || value == nullptr)
      throw graft::UsageError("graft_ipasir_set_option: an argument is null");
    self.set_option(name, value);
    return 1;
  });
}

const char* graft_ipasir_error(void* solver) { return Handle::error(handle(solver)); }
