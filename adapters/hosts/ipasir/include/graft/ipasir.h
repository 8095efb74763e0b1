#ifndef GRAFT_IPASIR_H
#define GRAFT_IPASIR_H

// IPASIR, the incremental interface of the SAT competitions. A client may use its own copy of ipasir.h instead.
//
// IPASIR cannot report errors, and Graft neither aborts nor prints. Once a literal is lost, because it is
// illegal or memory ran out, every `ipasir_solve` returns 0. `graft_ipasir_error` tells why.

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The solver's name and version.
const char* ipasir_signature(void);
/// A new solver, or null if there is no memory for it. It takes options from the environment variable
/// `GRAFT_OPTIONS`, as in `backtrack=ncb seed=3`. A bad one counts as a lost literal.
void* ipasir_init(void);
/// Destroys a solver.
void ipasir_release(void* solver);
/// Adds a literal to the current clause, or ends the clause with 0. Variables need no declaring.
void ipasir_add(void* solver, int32_t lit_or_zero);
/// Assumes a literal in the next solve only.
void ipasir_assume(void* solver, int32_t lit);
/// Returns 10 for satisfiable, 20 for unsatisfiable, and 0 if it was interrupted or a clause is unfinished.
int ipasir_solve(void* solver);
/// After 10: `lit` if it is true, else `-lit`. A variable that was never seen is false. 0 means misuse.
int32_t ipasir_val(void* solver, int32_t lit);
/// After 20: 1 if `lit`, with the sign that it was assumed with, is among assumptions that suffice for it.
int ipasir_failed(void* solver, int32_t lit);
/// `terminate` is polled during a solve, and stops it by returning non-zero. Null turns it off.
void ipasir_set_terminate(void* solver, void* data, int (*terminate)(void* data));
/// `learn` gets each learned clause of at most `max_length` literals, ended by 0. Null turns it off.
void ipasir_set_learn(void* solver, void* data, int max_length, void (*learn)(void* data, int32_t* clause));

/// Not part of IPASIR: before the first solve, sets one of Graft's options, such as "backtrack" to "ncb". Returns
/// 1, or 0 after an error, which leaves the solver as it was.
int graft_ipasir_set_option(void* solver, const char* name, const char* value);
/// Not part of IPASIR: the message of the latest error, or null if there was none.
const char* graft_ipasir_error(void* solver);

#ifdef __cplusplus
}
#endif

#endif
