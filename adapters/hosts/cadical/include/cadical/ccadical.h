#ifndef GRAFT_CCADICAL_H
#define GRAFT_CCADICAL_H

/* Graft behind the C interface of CaDiCaL 2.2. Each call is the method of the same name in cadical.hpp.
 *
 * Nothing aborts. A call that fails returns 0, and `graft_ccadical_error` tells why. Once a literal is lost,
 * because it is illegal or memory ran out, every later call fails. */

#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct CCaDiCaL CCaDiCaL; /* NOLINT(modernize-use-using) */

const char* ccadical_signature(void);
/* Null if there is no memory for it. */
CCaDiCaL* ccadical_init(void);
void ccadical_release(CCaDiCaL* solver);

void ccadical_set_option(CCaDiCaL* solver, const char* name, int value);
int ccadical_get_option(CCaDiCaL* solver, const char* name);
void ccadical_limit(CCaDiCaL* solver, const char* name, int limit);
/* As in IPASIR. */
void ccadical_set_terminate(CCaDiCaL* solver, void* data, int (*terminate)(void* data));
void ccadical_set_learn(CCaDiCaL* solver, void* data, int max_length, void (*learn)(void* data, int* clause));

int ccadical_vars(CCaDiCaL* solver);
int ccadical_declare_more_variables(CCaDiCaL* solver, int count);
int ccadical_declare_one_more_variable(CCaDiCaL* solver);
void ccadical_add(CCaDiCaL* solver, int lit);
void ccadical_assume(CCaDiCaL* solver, int lit);
void ccadical_constrain(CCaDiCaL* solver, int lit);
void ccadical_phase(CCaDiCaL* solver, int lit);
void ccadical_unphase(CCaDiCaL* solver, int lit);
void ccadical_freeze(CCaDiCaL* solver, int lit);
void ccadical_melt(CCaDiCaL* solver, int lit);
int ccadical_frozen(CCaDiCaL* solver, int lit);

int ccadical_solve(CCaDiCaL* solver);
int ccadical_simplify(CCaDiCaL* solver);
void ccadical_terminate(CCaDiCaL* solver);
int ccadical_val(CCaDiCaL* solver, int lit);
int ccadical_failed(CCaDiCaL* solver, int lit);
int ccadical_constraint_failed(CCaDiCaL* solver);
int ccadical_fixed(CCaDiCaL* solver, int lit);
int64_t ccadical_active(CCaDiCaL* solver);
int64_t ccadical_irredundant(CCaDiCaL* solver);
void ccadical_print_statistics(CCaDiCaL* solver);

int ccadical_trace_proof(CCaDiCaL* solver, FILE* file, const char* name);
void ccadical_close_proof(CCaDiCaL* solver);
void ccadical_conclude(CCaDiCaL* solver);

/* Not part of CaDiCaL: the message of the latest error, or null if there was none. */
const char* graft_ccadical_error(CCaDiCaL* solver);

/* Older names. */
#define ccadical_reset ccadical_release
#define ccadical_sat ccadical_solve
#define ccadical_deref ccadical_val

#ifdef __cplusplus
}
#endif

#endif
